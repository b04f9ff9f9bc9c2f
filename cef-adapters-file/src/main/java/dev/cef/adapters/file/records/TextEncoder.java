package dev.cef.adapters.file.records;

import dev.cef.domain.forecast.Forecast;
import dev.cef.domain.port.Moment;
import java.util.List;

/** Records as lines, with a layout for each pattern. */
final class TextEncoder implements RecordEncoder {
    private final RecordLayout[] layouts;
    private final ForecastTexts[] texts;

    /** A header goes to {@code out}. */
    TextEncoder(RecordFormat format, List<RecordShape> shapes, Utf8Buffer out) {
        layouts = new RecordLayout[shapes.size()];
        texts = new ForecastTexts[layouts.length];
        TableLayout.Widths widths = new TableLayout.Widths(shapes);
        RecordShape common = format == RecordFormat.JSONL ? shapes.get(0) : RecordShape.covering(shapes);
        for (int pattern = 0; pattern < layouts.length; pattern++) {
            RecordShape own = shapes.get(pattern);
            layouts[pattern] = format == RecordFormat.JSONL
                    ? new JsonLayout(own)
                    : format == RecordFormat.CSV
                            ? new CsvLayout(common.named(own.pattern()), pattern == 0 ? out : new Utf8Buffer())
                            : new TableLayout(common.named(own.pattern()), widths);
            texts[pattern] = new ForecastTexts(layouts[pattern]);
        }
    }

    @Override
    public void match(int pattern, Moment at, Utf8Buffer out) {
        layouts[pattern].match(at, out);
    }

    @Override
    public void forecast(int pattern, Moment at, Forecast forecast, Utf8Buffer out) {
        layouts[pattern].forecast(at, texts[pattern].of(forecast), out);
    }
}
