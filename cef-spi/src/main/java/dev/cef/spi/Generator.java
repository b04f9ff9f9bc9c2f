package dev.cef.spi;

import java.util.List;
import java.util.function.Consumer;

/** Makes up events for {@code cef generate}. */
public interface Generator {
    String name();

    String help();

    List<String> columns();

    /** How many keys there are when the user does not say. */
    int defaultKeys();

    /** Passes on exactly {@code events} rows in order of time. Equal arguments give equal rows on every machine. */
    void generate(long seed, long events, int keys, Consumer<List<String>> rows);
}
