package dev.cef.adapters.file.text;

import java.io.IOException;
import java.io.InputStream;

/** A stream that reads many bytes at a time. A single byte is read as an array of one. */
abstract class BulkStream extends InputStream {
    @Override
    public final int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public abstract int read(byte[] into, int offset, int length) throws IOException;
}
