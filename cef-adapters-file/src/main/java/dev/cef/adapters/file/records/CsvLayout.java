package dev.cef.adapters.file.records;

import dev.cef.domain.forecast.Forecast;
import dev.cef.domain.port.Moment;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/**
 * Rows under a header whose names are the JSON record's paths, so a copied field cannot clash with a column of ours.
 * What is null or absent is an empty cell, and a distribution is one cell with spaces between its numbers. A match's events are one cell of JSON. */
final class CsvLayout implements RecordLayout {
    private static final String FORECAST_COLUMNS =
            ",probability,within,positive,likeliest,interval.start,interval.end,interval.probability";

    private final RecordShape shape;
    private final byte[] matchStart;
    private final byte[] forecastStart;
    private final byte[] noForecast;
    private final byte[] forecastEnd;
    private final JsonLayout json;
    private final TimeText time = new TimeText();

    /** Writes the header, so that a run with no records still gives a file that can be loaded. */
    CsvLayout(RecordShape shape, Utf8Buffer out) {
        this.shape = shape;
        matchStart = start("match,", shape.pattern());
        forecastStart = start("forecast,", shape.pattern());
        String forecastColumns = (shape.forecasts()
                        ? FORECAST_COLUMNS.replaceAll("within|likeliest|interval", shape.inTime() ? "$0Seconds" : "$0")
                        : "")
                + (shape.distribution() ? (shape.inTime() ? ",cellSeconds" : "") + ",distribution" : "")
                + (shape.silence() ? ",silentSeconds" : "")
                + (shape.why() ? ",why" : "");
        noForecast = Utf8Buffer.of(forecastColumns.replaceAll("[^,]", ""));
        out.text("type,pattern" + (shape.keyed() ? ",key" : "") + (shape.timed() ? ",time" : "") + ",index"
                + forecastColumns);
        for (String field : shape.fields()) {
            out.put(',');
            cell("fields." + field, out);
        }
        for (String measure : shape.measures()) {
            out.put(',');
            cell("measures." + measure, out);
        }
        out.text(shape.events() ? ",events" : "");
        json = new JsonLayout(shape);
        forecastEnd = Utf8Buffer.of(",".repeat(shape.measures().size() + (shape.events() ? 1 : 0)) + "\n");
        out.put('\n');
    }

    @Override
    public void match(Moment at, Utf8Buffer out) {
        row(matchStart, at, noForecast, out);
        for (int measure = 0; measure < shape.measures().size(); measure++) {
            Object value = at.details().measures().get(shape.measures().get(measure));
            out.put(',');
            cell(value == null ? null : MeasureText.of(value), out);
        }
        if (shape.events()) {
            Utf8Buffer events = new Utf8Buffer();
            json.events(at.details().events(), events);
            out.put(',');
            cell(new String(events.toArray(), StandardCharsets.UTF_8), out);
        }
        out.put('\n');
    }

    @Override
    public String text(Forecast forecast) {
        Utf8Buffer why = new Utf8Buffer();
        if (shape.why()) {
            why.put(',');
            cell(JsonLayout.reasons(forecast.why()), why);
        }
        return waits(forecast)
                + (!shape.silence()
                        ? ""
                        : forecast.silentSeconds() > 0 ? "," + Waits.exact(forecast.silentSeconds()) : ",")
                + (shape.why() ? new String(why.toArray(), StandardCharsets.UTF_8) : "");
    }

    private String waits(Forecast forecast) {
        if (forecast.inTime() != shape.inTime()) {
            // A server's model was swapped for one in the other unit, and the header has no columns for its waits.
            return "," + Probabilities.exact(forecast.probability()) + ",," + forecast.positive() + ",,,,"
                    + (shape.distribution() ? (shape.inTime() ? ",," : ",") : "");
        }
        Forecast.Interval interval = forecast.interval();
        return "," + Probabilities.exact(forecast.probability())
                + "," + Waits.exact(forecast, forecast.within())
                + "," + forecast.positive()
                + "," + (forecast.likeliest() == 0 ? "" : Waits.exact(forecast, forecast.likeliest()))
                + ","
                + (interval == null
                        ? ",,"
                        : Waits.exact(forecast, interval.start()) + "," + Waits.exact(forecast, interval.end()) + ","
                                + Probabilities.exact(interval.probability()))
                + (shape.distribution() && forecast.inTime() ? "," + Waits.exact(forecast.cellSeconds()) : "")
                + (shape.distribution() ? "," + Probabilities.exact(forecast.distribution(), " ") : "");
    }

    @Override
    public void forecast(Moment at, byte[] text, Utf8Buffer out) {
        row(forecastStart, at, text, out);
        out.put(forecastEnd);
    }

    private void row(byte[] start, Moment at, byte[] forecast, Utf8Buffer out) {
        out.put(start);
        if (shape.keyed()) {
            cell(at.key(), out);
            out.put(',');
        }
        if (shape.timed()) {
            time.set(at.time());
            time.writeTo(out);
            out.put(',');
        }
        out.number(at.index());
        out.put(forecast);
        for (int field = 0; field < shape.fields().size(); field++) {
            out.put(',');
            cell(at.copied(field), out);
        }
    }

    private static byte[] start(String type, String pattern) {
        Utf8Buffer bytes = new Utf8Buffer();
        bytes.text(type);
        cell(pattern, bytes);
        bytes.put(',');
        return bytes.toArray();
    }

    /** What a spreadsheet would run as a formula gets an apostrophe in front. */
    private static void cell(@Nullable String text, Utf8Buffer out) {
        if (text == null) {
            return;
        }
        boolean quoted = needsQuotes(text);
        if (quoted) {
            out.put('"');
        }
        if (isFormula(text)) {
            out.put('\'');
        }
        int at = out.plain(text) ? text.length() : 0;
        while (at < text.length()) {
            if (text.charAt(at) == '"') {
                out.put('"');
            }
            at = out.character(text, at);
        }
        if (quoted) {
            out.put('"');
        }
    }

    /** Semicolons and tabs count, since some spreadsheets split there too. */
    private static boolean needsQuotes(String text) {
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c < ' ' || c == ',' || c == '"' || c == ';') {
                return true;
            }
        }
        return false;
    }

    private static boolean isFormula(String text) {
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c > ' ') {
                return c == '=' || c == '+' || c == '@' || (c == '-' && !isNumber(text, i + 1));
            }
        }
        return false;
    }

    /** Digits with an optional decimal point or comma and an optional exponent, up to the end. */
    private static boolean isNumber(String text, int from) {
        int at = afterDigits(text, from);
        int digits = at - from;
        if (text.startsWith(".", at) || text.startsWith(",", at)) {
            at = afterDigits(text, at + 1);
            digits = at - from - 1;
        }
        if (text.startsWith("e", at) || text.startsWith("E", at)) {
            int exponent = text.startsWith("-", at + 1) || text.startsWith("+", at + 1) ? at + 2 : at + 1;
            at = exponent < text.length() ? afterDigits(text, exponent) : at;
        }
        return digits > 0 && at == text.length();
    }

    private static int afterDigits(String text, int from) {
        int at = from;
        while (at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9') {
            at++;
        }
        return at;
    }
}
