package dev.cef.cli.option;

import dev.cef.adapters.file.events.ReadListener;
import dev.cef.cli.console.Console;
import dev.cef.domain.fault.Words;

/** Tells the user how a reading gets on. */
record ReadProgress(Console console) implements ReadListener {
    @Override
    public void read(long rows) {
        console.progress(() -> "reading: " + Words.count(rows, "row"));
    }

    @Override
    public void sorted(long events, long total) {
        console.progress(() ->
                "sorting and running: " + 100 * events / Math.max(1, total) + "% of " + Words.count(total, "event"));
    }

    @Override
    public void warn(String text) {
        console.warn(text);
    }

    @Override
    public void ended() {
        console.endProgress();
    }
}
