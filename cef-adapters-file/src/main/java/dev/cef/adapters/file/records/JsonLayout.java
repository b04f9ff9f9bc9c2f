package dev.cef.adapters.file.records;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cef.domain.forecast.Forecast;
import dev.cef.domain.port.MatchDetails;
import dev.cef.domain.port.Moment;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One JSON object a line. */
final class JsonLayout implements RecordLayout {
    private static final byte[] KEY = Utf8Buffer.of(",\"key\":");
    private static final byte[] TIME = Utf8Buffer.of(",\"time\":\"");
    private static final byte[] INDEX = Utf8Buffer.of(",\"index\":");
    private static final byte[] END = Utf8Buffer.of("}\n");
    private static final byte[] NULL = Utf8Buffer.of("null");

    private final RecordShape shape;
    private final byte[] matchStart;
    private final byte[] forecastStart;
    private final byte[][] fieldStarts;

    private final TimeText time = new TimeText();

    JsonLayout(RecordShape shape) {
        this.shape = shape;
        matchStart = around("{\"type\":\"match\",\"pattern\":", shape.pattern(), "");
        forecastStart = around("{\"type\":\"forecast\",\"pattern\":", shape.pattern(), "");
        fieldStarts = new byte[shape.fields().size()][];
        for (int field = 0; field < fieldStarts.length; field++) {
            fieldStarts[field] =
                    around(field == 0 ? ",\"fields\":{" : ",", shape.fields().get(field), ":");
        }
    }

    @Override
    public void match(Moment at, Utf8Buffer out) {
        begin(matchStart, at, out);
        fields(at, out);
        MatchDetails details = at.details();
        if (!details.measures().isEmpty()) {
            measures(details.measures(), out);
        }
        if (shape.events()) {
            out.text(",\"events\":");
            events(details.events(), out);
        }
        out.put(END);
    }

    /** As a JSON array. */
    void events(List<MatchDetails.UsedEvent> events, Utf8Buffer out) {
        String before = "{\"as\":";
        out.put('[');
        for (MatchDetails.UsedEvent event : events) {
            out.text(before);
            before = ",{\"as\":";
            string(event.name(), out);
            out.put(INDEX);
            out.number(event.index());
            time(event.time(), out);
            fields(event.fields(), out);
            out.put('}');
        }
        out.put(']');
    }

    private static void measures(Map<String, @Nullable Object> measures, Utf8Buffer out) {
        String before = ",\"measures\":{";
        for (Map.Entry<String, @Nullable Object> measure : measures.entrySet()) {
            out.text(before);
            before = ",";
            string(measure.getKey(), out);
            out.put(':');
            value(measure.getValue(), out);
        }
        out.put('}');
    }

    private static void value(@Nullable Object value, Utf8Buffer out) {
        if (value instanceof Double || value instanceof Boolean) {
            out.text(MeasureText.of(value));
        } else {
            string(value == null ? null : value.toString(), out);
        }
    }

    /** As a JSON array. */
    static String reasons(List<Forecast.Reason> reasons) {
        Utf8Buffer out = new Utf8Buffer();
        String before = "{\"feature\":";
        out.put('[');
        for (Forecast.Reason reason : reasons) {
            out.text(before);
            before = ",{\"feature\":";
            string(reason.feature(), out);
            out.text(",\"value\":");
            value(reason.value(), out);
            out.text(",\"effect\":" + MeasureText.of(reason.effect()) + "}");
        }
        out.put(']');
        return new String(out.toArray(), UTF_8);
    }

    @Override
    public String text(Forecast forecast) {
        Forecast.Interval interval = forecast.interval();
        String unit = forecast.inTime() ? "Seconds" : "";
        return ",\"probability\":" + Probabilities.exact(forecast.probability())
                + ",\"within" + unit + "\":" + Waits.exact(forecast, forecast.within())
                + ",\"positive\":" + forecast.positive()
                + ",\"likeliest" + unit + "\":"
                + (forecast.likeliest() == 0 ? "null" : Waits.exact(forecast, forecast.likeliest()))
                + ",\"interval" + unit + "\":" + (interval == null ? "null" : text(forecast, interval))
                + (shape.distribution() && forecast.inTime()
                        ? ",\"cellSeconds\":" + Waits.exact(forecast.cellSeconds())
                        : "")
                + (shape.distribution()
                        ? ",\"distribution\":[" + Probabilities.exact(forecast.distribution(), ",") + "]"
                        : "")
                + (forecast.silentSeconds() > 0 ? ",\"silentSeconds\":" + Waits.exact(forecast.silentSeconds()) : "")
                + (shape.why() ? ",\"why\":" + reasons(forecast.why()) : "");
    }

    private static String text(Forecast forecast, Forecast.Interval interval) {
        return "{\"start\":" + Waits.exact(forecast, interval.start()) + ",\"end\":"
                + Waits.exact(forecast, interval.end()) + ",\"probability\":"
                + Probabilities.exact(interval.probability()) + "}";
    }

    @Override
    public void forecast(Moment at, byte[] text, Utf8Buffer out) {
        begin(forecastStart, at, out);
        out.put(text);
        fields(at, out);
        out.put(END);
    }

    private void begin(byte[] start, Moment at, Utf8Buffer out) {
        out.put(start);
        if (shape.keyed()) {
            out.put(KEY);
            string(at.key(), out);
        }
        time(at.time(), out);
        out.put(INDEX);
        out.number(at.index());
    }

    private void time(long nanos, Utf8Buffer out) {
        if (shape.timed()) {
            out.put(TIME);
            time.set(nanos);
            time.writeTo(out);
            out.put('"');
        }
    }

    private void fields(Moment at, Utf8Buffer out) {
        for (int field = 0; field < fieldStarts.length; field++) {
            out.put(fieldStarts[field]);
            string(at.copied(field), out);
        }
        endFields(out);
    }

    private void fields(List<@Nullable String> values, Utf8Buffer out) {
        for (int field = 0; field < fieldStarts.length; field++) {
            out.put(fieldStarts[field]);
            string(field < values.size() ? values.get(field) : null, out);
        }
        endFields(out);
    }

    private void endFields(Utf8Buffer out) {
        if (fieldStarts.length > 0) {
            out.put('}');
        }
    }

    private static byte[] around(String before, String string, String after) {
        Utf8Buffer bytes = new Utf8Buffer();
        bytes.text(before);
        string(string, bytes);
        bytes.text(after);
        return bytes.toArray();
    }

    /** Escapes more than JSON asks: also what a terminal would obey, and what some readers take for a line's end. */
    private static void string(@Nullable String text, Utf8Buffer out) {
        if (text == null) {
            out.put(NULL);
            return;
        }
        out.put('"');
        int at = out.plain(text) ? text.length() : 0;
        while (at < text.length()) {
            char c = text.charAt(at);
            if (c >= ' ' && c <= '~') {
                if (c == '"' || c == '\\') {
                    out.put('\\');
                }
                out.put(c);
                at++;
            } else if (Character.isISOControl(c) || c == 0x2028 || c == 0x2029) {
                escape(c, out);
                at++;
            } else {
                at = out.character(text, at);
            }
        }
        out.put('"');
    }

    private static void escape(char c, Utf8Buffer out) {
        out.put('\\');
        int named = "\n\r\t".indexOf(c);
        if (named >= 0) {
            out.put("nrt".charAt(named));
            return;
        }
        out.put('u');
        for (int shift = 12; shift >= 0; shift -= 4) {
            out.put(Character.forDigit((c >> shift) & 0xF, 16));
        }
    }
}
