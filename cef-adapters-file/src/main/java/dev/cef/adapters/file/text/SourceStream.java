package dev.cef.adapters.file.text;

/** A {@link ByteSource} for a library that reads streams. */
final class SourceStream extends BulkStream {
    private final ByteSource source;

    SourceStream(ByteSource source) {
        this.source = source;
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
