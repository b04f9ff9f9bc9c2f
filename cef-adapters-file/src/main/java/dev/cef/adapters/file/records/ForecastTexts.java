package dev.cef.adapters.file.records;

import dev.cef.domain.forecast.Forecast;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Each forecast's text, made once. Ids repeat from one model to the next, so an entry also keeps its forecast. */
final class ForecastTexts {
    /** With long distributions the texts of all states may not fit in memory; past this, the cache starts afresh. */
    private static final long MOST_BYTES = 64 << 20;

    private record Entry(Forecast forecast, byte[] text) {}

    private final RecordLayout layout;
    private @Nullable Entry[] entries = new Entry[64];
    private long held;

    ForecastTexts(RecordLayout layout) {
        this.layout = layout;
    }

    byte[] of(Forecast forecast) {
        Entry entry = forecast.id() < entries.length ? entries[forecast.id()] : null;
        return entry != null && entry.forecast() == forecast ? entry.text() : add(forecast);
    }

    private byte[] add(Forecast forecast) {
        byte[] text = Utf8Buffer.of(layout.text(forecast));
        if (held > MOST_BYTES) {
            Arrays.fill(entries, null);
            held = 0;
        }
        if (forecast.id() >= entries.length) {
            entries = Arrays.copyOf(entries, Math.max(forecast.id() + 1, 2 * entries.length));
        }
        entries[forecast.id()] = new Entry(forecast, text);
        held += text.length;
        return text;
    }
}
