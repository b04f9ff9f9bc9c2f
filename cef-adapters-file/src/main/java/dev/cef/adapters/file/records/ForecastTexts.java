package dev.cef.adapters.file.records;

import dev.cef.domain.forecast.Forecast;
import dev.cef.domain.forecast.ForecastCache;

/** Each forecast's text, made once for as long as the forecast comes again. */
final class ForecastTexts {
    /** With long distributions the texts of all states may not fit in memory; past this, the cache starts afresh. */
    private static final long MOST_BYTES = 64 << 20;

    private final ForecastCache<byte[]> texts;
    private long bytes;

    ForecastTexts(RecordLayout layout) {
        texts = new ForecastCache<>(forecast -> {
            byte[] text = Utf8Buffer.of(layout.text(forecast));
            bytes += text.length;
            return text;
        });
    }

    byte[] of(Forecast forecast) {
        if (bytes > MOST_BYTES) {
            texts.clear();
            bytes = 0;
        }
        return texts.get(forecast);
    }
}
