package dev.cef.spi;

import java.util.List;

/** A format of event files that is written in lines, such as AIS sentences. Files are known by their content. */
public interface Decoder {
    String name();

    String help();

    /** The names of each event's fields. */
    List<String> fields();

    /**
     * Whether a file is in this format. It is asked of every text file, before CEF's own formats are tried.
     *
     * @param start up to 16 KB, whose last line may be cut off; of a live stream perhaps the first line alone
     */
    boolean recognises(String start);

    /** A new reader for one input, which may remember lines. A file can be opened several times. */
    Reader open();

    /** Is used by one thread at a time. */
    @FunctionalInterface
    interface Reader {
        /** Takes a line that is not blank, without its end. It may give any number of events. */
        void read(String line, Output output);

        /** After the last line, for what was held back. */
        default void end(Output output) {}
    }

    /** Takes what a reader finds. It is CEF's to implement. */
    interface Output {
        /** One text for each of the {@link #fields}, which is read as a CSV file's cell is. Empty text is a missing value. */
        void event(List<String> values);

        /** Sets this text aside as a bad row. */
        void reject(String text);
    }
}
