package dev.cef.adapters.file.text;

/** Bytes of text, whose failures are already worded for the user. */
interface ByteSource extends AutoCloseable {
    /** How many bytes were read, or -1 at the end. */
    int read(byte[] into, int offset, int length);

    @Override
    void close();
}
