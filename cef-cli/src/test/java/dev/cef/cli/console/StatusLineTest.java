package dev.cef.cli.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class StatusLineTest {
    @Test
    void showsOnlyForLongWorkAndLeavesNothingBehind() {
        ByteArrayOutputStream terminal = new ByteArrayOutputStream();
        AtomicLong clock = new AtomicLong();
        StatusLine line = new StatusLine(new PrintStream(terminal, false, UTF_8), clock::get);
        line.show(() -> "too soon");
        line.erase();
        clock.addAndGet(1_000_000_000);
        line.show(() -> "long");
        line.show(() -> "too often");
        clock.addAndGet(1_000_000_000);
        line.show(() -> "ok");
        line.erase();
        assertThat(terminal.toString(UTF_8)).isEqualTo("\rlong\rok  \r  \r");
    }
}
