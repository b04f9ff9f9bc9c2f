package dev.cef.cli.console;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;

/** UTF-8 with control codes as escapes, for formats such as CSV that keep users' text as it is. */
final class TerminalText extends OutputStream {
    /** The first byte of U+0080 to U+00BF, of which the first 32 are control codes. */
    private static final int LEAD = 0xC2;

    private final OutputStream out;
    private boolean afterLead;

    TerminalText(OutputStream out) {
        this.out = out;
    }

    @Override
    public void write(int value) throws IOException {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        ByteArrayOutputStream shown = new ByteArrayOutputStream(length);
        for (int at = offset; at < offset + length; at++) {
            int c = bytes[at] & 0xFF;
            if (afterLead ? c < 0xA0 : c == 0x7F || (c < ' ' && c != '\n' && c != '\t')) {
                shown.writeBytes(("\\u00" + HexFormat.of().toHexDigits((byte) c)).getBytes(StandardCharsets.UTF_8));
            } else if (afterLead) {
                shown.write(LEAD);
                shown.write(c);
            } else if (c != LEAD) {
                shown.write(c);
            }
            afterLead = c == LEAD;
        }
        shown.writeTo(out);
    }

    @Override
    public void flush() throws IOException {
        out.flush();
    }
}
