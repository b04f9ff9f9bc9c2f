package dev.cef.adapters.file.cell;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What the user says of the time column; whatever is null is left to the column itself. */
public final class TimeFormat {
    public static final TimeFormat AUTOMATIC = new TimeFormat(null, null, null);

    static final String NAMES = "day-first, month-first, epoch-seconds, epoch-millis, epoch-micros, epoch-nanos, excel";

    final @Nullable Boolean dayFirst;
    final @Nullable EpochUnit scale;
    final @Nullable TimePattern pattern;

    private TimeFormat(@Nullable Boolean dayFirst, @Nullable EpochUnit scale, @Nullable TimePattern pattern) {
        this.dayFirst = dayFirst;
        this.scale = scale;
        this.pattern = pattern;
    }

    /** The value of {@code --time-format}. */
    public static TimeFormat of(String text) {
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "day-first" -> new TimeFormat(true, null, null);
            case "month-first" -> new TimeFormat(false, null, null);
            case "epoch-seconds" -> new TimeFormat(null, EpochUnit.SECONDS, null);
            case "epoch-millis" -> new TimeFormat(null, EpochUnit.MILLIS, null);
            case "epoch-micros" -> new TimeFormat(null, EpochUnit.MICROS, null);
            case "epoch-nanos" -> new TimeFormat(null, EpochUnit.NANOS, null);
            case "excel" -> new TimeFormat(null, EpochUnit.SPREADSHEET, null);
            default -> new TimeFormat(null, null, new TimePattern(text));
        };
    }
}
