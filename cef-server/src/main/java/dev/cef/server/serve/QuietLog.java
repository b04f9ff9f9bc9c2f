package dev.cef.server.serve;

import dev.cef.cli.console.Console;
import dev.cef.domain.fault.Words;
import java.util.List;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.logging.SimpleFormatter;
import java.util.stream.Stream;

/**
 * Puts CEF's notes and warnings, and the libraries' errors on the console, one plain line each. What libraries say below that is
 * about clients' mistakes, and may quote their headers.
 */
final class QuietLog extends Handler implements AutoCloseable {
    private static final int LONGEST = 1000;

    private final Logger root = Logger.getLogger("");
    private final List<Handler> before = List.of(root.getHandlers());
    private final Console console;

    QuietLog(Console console) {
        this.console = console;
        before.forEach(root::removeHandler);
        root.addHandler(this);
    }

    @Override
    public synchronized void publish(LogRecord entry) {
        Level least = String.valueOf(entry.getLoggerName()).startsWith("dev.cef") ? Level.INFO : Level.SEVERE;
        if (entry.getLevel().intValue() >= least.intValue()) {
            Throwable cause = entry.getThrown();
            String text = new SimpleFormatter().formatMessage(entry) + (cause == null ? "" : ": " + cause);
            String line = Words.plain(text.substring(0, Math.min(text.length(), LONGEST)));
            if (entry.getLevel().equals(Level.INFO)) {
                console.note(line);
            } else {
                console.warn(line);
            }
            if (cause != null && System.getenv("CEF_DEBUG") != null) {
                Stream.of(cause.getStackTrace()).forEach(frame -> console.note("    at " + frame));
            }
        }
    }

    @Override
    public void flush() {}

    @Override
    public void close() {
        if (List.of(root.getHandlers()).contains(this)) {
            root.removeHandler(this);
            before.forEach(root::addHandler);
        }
    }
}
