package dev.cef.cli.console;

import java.io.PrintStream;
import java.util.function.LongSupplier;
import java.util.function.Supplier;

/** One line of a terminal that is written over and over. Work that is soon done never shows it. */
final class StatusLine {
    private static final long FIRST_NANOS = 700_000_000;
    private static final long EVERY_NANOS = 150_000_000;

    private final PrintStream terminal;
    private final LongSupplier clock;
    private long due;
    private int width;

    StatusLine(PrintStream terminal, LongSupplier clock) {
        this.terminal = terminal;
        this.clock = clock;
        due = clock.getAsLong() + FIRST_NANOS;
    }

    /** Spaces rather than escape codes wipe the old text, so any terminal will do. */
    synchronized void show(Supplier<String> status) {
        long now = clock.getAsLong();
        if (now - due >= 0) {
            due = now + EVERY_NANOS;
            String text = status.get();
            terminal.print("\r" + text + " ".repeat(Math.max(0, width - text.length())));
            terminal.flush();
            width = text.length();
        }
    }

    synchronized void erase() {
        if (width > 0) {
            terminal.print("\r" + " ".repeat(width) + "\r");
            terminal.flush();
            width = 0;
        }
    }
}
