package dev.cef.adapters.file.records;

import dev.cef.domain.fault.Words;
import dev.cef.domain.forecast.Forecast;
import dev.cef.domain.port.MatchDetails;
import dev.cef.domain.port.Moment;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Columns for people: the event on the left, what is said of it on the right. The table streams, so the first record
 * sets the widths under the one header, and a wider value later widens its column from there on. Nothing is cut off.
 */
final class TableLayout implements RecordLayout {
    private static final byte[] MATCH = Utf8Buffer.of("MATCH");
    private static final int INDEX_WIDTH = 6;
    private static final int GAP = 2;

    /** A longer value pushes its own line along, and leaves the later ones alone. */
    private static final int WIDEST = 40;

    private final RecordShape shape;
    private final TimeText time = new TimeText();
    private final Widths widths;

    /** What the layouts of one run's patterns share. */
    static final class Widths {
        private final int[] fields;

        /** 0 for a run of one pattern, whose name is not shown. */
        private final int pattern;

        private int time;
        private int key = 9;
        private int index = INDEX_WIDTH;
        private boolean started;

        Widths(List<RecordShape> shapes) {
            fields = new int[shapes.get(0).fields().size()];
            Arrays.fill(fields, 8);
            pattern = shapes.size() == 1
                    ? 0
                    : shapes.stream()
                            .mapToInt(shape -> shape.pattern().length())
                            .reduce("pattern".length(), Math::max);
        }
    }

    TableLayout(RecordShape shape, Widths widths) {
        this.shape = shape;
        this.widths = widths;
    }

    @Override
    public void match(Moment at, Utf8Buffer out) {
        MatchDetails details = at.details();
        if (details.measures().isEmpty() && !shape.events()) {
            line(at, MATCH, out);
            return;
        }
        StringJoiner text = new StringJoiner("  ").add("MATCH");
        details.measures()
                .forEach((name, value) -> text.add(name + "=" + (value == null ? "-" : MeasureText.of(value))));
        if (shape.events()) {
            text.add(details.events().stream().map(TableLayout::brief).collect(Collectors.joining(" ")));
        }
        line(at, Utf8Buffer.of(Words.plain(text.toString())), out);
    }

    @Override
    public String text(Forecast forecast) {
        Forecast.Interval interval = forecast.interval();
        return result(
                forecast.positive() ? "alert" : "forecast",
                percent(forecast.probability()),
                Waits.brief(forecast, forecast.within()),
                forecast.likeliest() == 0 ? "-" : Waits.brief(forecast, forecast.likeliest()),
                interval == null
                        ? "-"
                        : Waits.brief(forecast, interval.start()) + "-" + Waits.brief(forecast, interval.end()) + " ("
                                + percent(interval.probability()) + ")",
                shape.distribution()
                        ? (forecast.inTime() ? "every " + Waits.brief(forecast, 2) + " from 0: " : "")
                                + Arrays.stream(forecast.distribution())
                                        .mapToObj(TableLayout::percent)
                                        .collect(Collectors.joining(" "))
                        : "",
                notes(forecast));
    }

    private String notes(Forecast forecast) {
        return (forecast.silentSeconds() > 0 ? "silent for " + Waits.brief(forecast.silentSeconds()) + "  " : "")
                + (shape.why() ? Forecast.Reason.inWords(forecast.why()) : "");
    }

    @Override
    public void forecast(Moment at, byte[] text, Utf8Buffer out) {
        line(at, text, out);
    }

    private void line(Moment at, byte[] result, Utf8Buffer out) {
        if (!widths.started) {
            widths.started = true;
            header(at, out);
        }
        if (shape.timed()) {
            int length = time.set(at.time());
            widths.time = Math.max(widths.time, length);
            time.writeTo(out);
            out.spaces(widths.time - length + GAP);
        }
        if (widths.pattern > 0) {
            cell(shape.pattern(), widths.pattern, out);
        }
        if (shape.keyed()) {
            widths.key = cell(at.key(), widths.key, out);
        }
        int digits = Utf8Buffer.digitsIn(at.index());
        widths.index = Math.max(widths.index, digits);
        out.spaces(widths.index - digits);
        out.number(at.index());
        out.spaces(GAP);
        for (int field = 0; field < widths.fields.length; field++) {
            widths.fields[field] = cell(at.copied(field), widths.fields[field], out);
        }
        out.put(result);
        out.put('\n');
    }

    /** As in "fail@2(h1)". */
    private static String brief(MatchDetails.UsedEvent event) {
        String fields = event.fields().stream()
                .map(value -> value == null ? "" : value)
                .collect(Collectors.joining(", ", "(", ")"));
        return Objects.requireNonNullElse(event.name(), ".") + "@" + event.index()
                + (event.fields().isEmpty() ? "" : fields);
    }

    private void header(Moment first, Utf8Buffer out) {
        Utf8Buffer unseen = new Utf8Buffer();
        if (shape.timed()) {
            widths.time = cell("time", time.set(first.time()), out);
        }
        if (widths.pattern > 0) {
            cell("pattern", widths.pattern, out);
        }
        if (shape.keyed()) {
            widths.key = cell("key", cell(first.key(), widths.key, unseen), out);
        }
        widths.index = Math.max(widths.index, Utf8Buffer.digitsIn(first.index()));
        out.spaces(widths.index - "index".length());
        cell("index", 0, out);
        for (int field = 0; field < widths.fields.length; field++) {
            widths.fields[field] =
                    cell(shape.fields().get(field), cell(first.copied(field), widths.fields[field], unseen), out);
        }
        String distribution = shape.distribution() ? "distribution" : "";
        out.text(
                shape.forecasts()
                        ? result(
                                "result",
                                "probability",
                                "within",
                                "likeliest",
                                "interval",
                                distribution,
                                shape.why() ? "why" : "")
                        : "result");
        out.put('\n');
    }

    private static String result(
            String type,
            String probability,
            String within,
            String likeliest,
            String interval,
            String distribution,
            String notes) {
        return String.format(
                        Locale.ROOT,
                        "%-8s  %11s  %6s  %9s  %-14s  %s",
                        type,
                        probability,
                        within,
                        likeliest,
                        interval,
                        (distribution + "  " + notes).strip())
                .stripTrailing();
    }

    /** Rounding never makes the possible look impossible, or the likely look certain. */
    private static String percent(double probability) {
        long tenths = Math.round(probability * 1000);
        if (tenths == 0 || tenths == 1000) {
            return probability <= 0 ? "0%" : probability >= 1 ? "100%" : tenths == 0 ? "<0.1%" : ">99.9%";
        }
        return tenths / 10 + "." + tenths % 10 + "%";
    }

    /** Writes a padded cell, and returns the column's width from now on. */
    private static int cell(@Nullable String value, int width, Utf8Buffer out) {
        String text = value == null ? "" : mayHoldCodes(value) ? Words.plain(value) : value;
        int used = 0;
        int at = 0;
        while (at < text.length()) {
            used += columnsOf(text.codePointAt(at));
            at = out.character(text, at);
        }
        out.spaces(Math.max(0, width - used) + GAP);
        return used > WIDEST ? width : Math.max(width, used);
    }

    /** Spares ordinary text the copy that {@link Words#plain} makes. */
    private static boolean mayHoldCodes(String text) {
        for (int i = 0; i < text.length(); i++) {
            int type = Character.getType(text.charAt(i));
            if (type == Character.CONTROL
                    || type == Character.FORMAT
                    || type == Character.LINE_SEPARATOR
                    || type == Character.PARAGRAPH_SEPARATOR) {
                return true;
            }
        }
        return false;
    }

    /** On a terminal, accents take no room, while ideographs, kana, Hangul and emoji take two columns. */
    private static int columnsOf(int c) {
        if (c < 0x300) {
            return 1;
        }
        if (Character.getType(c) == Character.NON_SPACING_MARK) {
            return 0;
        }
        boolean wide = Character.isIdeographic(c)
                || (c >= 0x3000 && c <= 0x30FF)
                || (c >= 0xAC00 && c <= 0xD7A3)
                || (c >= 0x1F300 && c <= 0x1FAFF);
        return wide ? 2 : 1;
    }
}
