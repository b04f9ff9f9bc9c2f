package dev.cef.cli.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import org.junit.jupiter.api.Test;

class ConsoleTest {
    private static final String TEXT = "\033[31m£é€\233\r\n";

    private static String shown(boolean terminal) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Console console = new Console(InputStream.nullInputStream(), out, System.err, terminal, false);
        for (byte each : TEXT.getBytes(UTF_8)) {
            console.out().write(each);
        }
        return out.toString(UTF_8);
    }

    @Test
    void recordsCannotSteerATerminalButReachAFileUnchanged() throws IOException {
        assertThat(shown(true)).isEqualTo("\\u001b[31m£é€\\u009b\\u000d\n");
        assertThat(shown(false)).isEqualTo(TEXT);
    }
}
