package dev.cef.adapters.file.text;

import java.io.InputStream;

/** A {@link ByteSource} for a library that reads streams. */
final class SourceStream extends InputStream {
    private final ByteSource source;

    SourceStream(ByteSource source) {
        this.source = source;
    }

    @Override
    public int read() {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] into, int offset, int length) {
        return Math.max(-1, source.read(into, offset, length));
    }

    @Override
    public void close() {
        source.close();
    }
}
