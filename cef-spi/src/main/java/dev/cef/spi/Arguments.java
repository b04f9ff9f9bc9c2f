package dev.cef.spi;

import java.time.Duration;

/** The constants of one call, by the parameter's number. */
public interface Arguments {
    double number(int parameter);

    /** The text of a {@code TEXT} parameter, or the content of a {@code FILE}. */
    String text(int parameter);

    Duration duration(int parameter);
}
