package dev.cef.adapters.file.text;

/** Bytes of text, whose failures are already worded for the user. */
interface ByteSource extends AutoCloseable {
    /** Ends a look ahead in a live stream, perhaps in the middle of a line. */
    int CUT_OFF = -2;

    /** How many bytes were read, or -1 at the end, or {@link #CUT_OFF}. */
    int read(byte[] into, int offset, int length);

    /** Whether a read would wait for a live stream. */
    default boolean isPaused() {
        return false;
    }

    @Override
    void close();
}
