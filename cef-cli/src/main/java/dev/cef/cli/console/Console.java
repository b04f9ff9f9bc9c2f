package dev.cef.cli.console;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.function.Supplier;

/** Records go to {@code out}; progress, warnings and summaries to {@code err}. */
public final class Console {
    private final InputStream in;
    private final OutputStream out;
    private final OutputStream records;
    private final PrintStream err;
    private final boolean outIsTerminal;
    private final boolean errIsTerminal;
    private final StatusLine status;

    public Console(InputStream in, OutputStream out, PrintStream err, boolean outIsTerminal, boolean errIsTerminal) {
        this.in = in;
        this.err = err;
        this.outIsTerminal = outIsTerminal;
        this.errIsTerminal = errIsTerminal;
        status = new StatusLine(err, System::nanoTime);
        this.out = new StandardOutput(out, outIsTerminal ? status::erase : () -> {});
        records = outIsTerminal ? new TerminalText(this.out) : this.out;
    }

    public InputStream in() {
        return in;
    }

    /** For records. On a terminal, control codes come out as escapes. */
    public OutputStream out() {
        return records;
    }

    public PrintStream err() {
        return err;
    }

    public boolean outIsTerminal() {
        return outIsTerminal;
    }

    /** Shows how long work gets on, on a terminal only. It is cheap to call often, and other output wipes it. */
    public void progress(Supplier<String> text) {
        if (errIsTerminal) {
            status.show(text);
        }
    }

    public void endProgress() {
        status.erase();
    }

    /** Writes text that is a command's result. */
    public void print(String text) {
        try {
            out.write(text.getBytes(StandardCharsets.UTF_8));
            out.flush();
        } catch (IOException e) {
            throw new UncheckedIOException("cannot write the output: " + e.getMessage(), e);
        }
    }

    public void note(String text) {
        status.erase();
        err.println(Failures.safe(text));
    }

    public void warn(String text) {
        note("warning: " + text);
    }
}
