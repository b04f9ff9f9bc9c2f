package dev.cef.adapters.file.text;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetEncoder;
import java.nio.charset.StandardCharsets;

/** Text of any encoding as UTF-8. Bytes that the encoding does not allow are an error, never a question mark. */
final class Transcoder extends InputStream {
    private static final int CHARS = 8192;

    private final Charset charset;
    private final Reader reader;
    private final CharsetEncoder encoder = StandardCharsets.UTF_8.newEncoder();
    private final CharBuffer chars = CharBuffer.allocate(CHARS);
    private final ByteBuffer bytes = ByteBuffer.allocate(3 * CHARS).limit(0);

    Transcoder(InputStream in, Charset charset) {
        this.charset = charset;
        reader = new InputStreamReader(in, charset.newDecoder());
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        if (!fill()) {
            return -1;
        }
        int count = Math.min(length, bytes.remaining());
        bytes.get(into, offset, count);
        return count;
    }

    @Override
    public int read() throws IOException {
        return fill() ? bytes.get() & 0xFF : -1;
    }

    @Override
    public void close() throws IOException {
        reader.close();
    }

    private boolean fill() throws IOException {
        try {
            while (!bytes.hasRemaining()) {
                if (reader.read(chars) < 0) {
                    return false;
                }
                if (encoder.encode(chars.flip(), bytes.clear(), false).isError()) {
                    throw new CharacterCodingException();
                }
                chars.compact();
                bytes.flip();
            }
            return true;
        } catch (CharacterCodingException e) {
            throw new IOException(
                    "it has bytes that are not " + charset + " text; name its encoding with --encoding", e);
        }
    }
}
