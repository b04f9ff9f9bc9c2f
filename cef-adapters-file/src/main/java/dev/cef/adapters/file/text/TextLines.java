package dev.cef.adapters.file.text;

import dev.cef.domain.fault.Limit;
import dev.cef.domain.fault.Text;
import java.io.ByteArrayOutputStream;
import org.jspecify.annotations.Nullable;

/** A file's lines that are not blank, whatever ends them. */
final class TextLines implements AutoCloseable {
    private final TextFile file;
    private final ByteSource in;
    private final byte[] buffer = new byte[1 << 16];
    private final ByteArrayOutputStream text = new ByteArrayOutputStream();
    private int at;
    private int end;
    private boolean afterReturn;
    private long number;

    TextLines(TextFile file, ByteSource in) {
        this.file = file;
        this.in = in;
    }

    /** Null at the end. */
    @Nullable
    String next() {
        String line = read();
        while (line != null && line.isBlank()) {
            line = read();
        }
        return line;
    }

    /** That of the latest line, from 1. */
    long number() {
        return number;
    }

    @Override
    public void close() {
        in.close();
    }

    private @Nullable String read() {
        text.reset();
        while (true) {
            if (at == end) {
                at = 0;
                end = Math.max(0, in.read(buffer, 0, buffer.length));
                if (end == 0) {
                    return text.size() == 0 ? null : finish();
                }
            }
            at += afterReturn && buffer[at] == '\n' ? 1 : 0;
            afterReturn = false;
            int from = at;
            while (at < end && buffer[at] != '\n' && buffer[at] != '\r') {
                at++;
            }
            text.write(buffer, from, at - from);
            if (text.size() > file.limits().get(Limit.LINE_BYTES)) {
                throw file.limits()
                        .exceeded(
                                Limit.LINE_BYTES,
                                Text.of("", file.name() + ":" + (number + 1)),
                                "write one event on each line");
            } else if (at < end) {
                afterReturn = buffer[at++] == '\r';
                return finish();
            }
        }
    }

    private String finish() {
        number++;
        return Decoding.decode(text.toByteArray(), 0, text.size());
    }
}
