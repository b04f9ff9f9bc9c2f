package dev.cef.adapters.flink;

import dev.cef.domain.forecast.Forecast;
import dev.cef.domain.port.MatchDetails;
import dev.cef.domain.port.Moment;
import dev.cef.domain.port.ResultSink;
import java.util.List;
import java.util.Map;
import org.apache.flink.annotation.Internal;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.jspecify.annotations.Nullable;

/**
 * A match or a forecast.
 *
 * @param pattern its name
 * @param time nanoseconds since 1970, UTC; 0 where the pattern has no time
 * @param fields the copied ones, in the order in which they were asked for; null where one is missing
 * @param forecast null for a match; its distribution is empty unless it was asked for, and its id is distinct only
 *     until the model is replaced
 * @param measures a match's, in their order: each a Double, a String, a Boolean, an Instant, or null if missing
 * @param events those that made a match, oldest first, if they were asked for
 */
public record Result(
        String pattern,
        String key,
        long time,
        long index,
        List<@Nullable String> fields,
        @Nullable Forecast forecast,
        Map<String, @Nullable Object> measures,
        List<UsedEvent> events) {
    public static final TypeInformation<Result> TYPE = new SerializerTypeInfo<>(Result.class, new ResultSerializer());

    /**
     * An event that a match used.
     *
     * @param as the condition that it was used as; null for {@code ~a} and {@code .}
     * @param fields the copied ones
     */
    public record UsedEvent(@Nullable String as, long index, long time, List<@Nullable String> fields) {}

    /** One with no measures and no events. */
    public Result(
            String pattern,
            String key,
            long time,
            long index,
            List<@Nullable String> fields,
            @Nullable Forecast forecast) {
        this(pattern, key, time, index, fields, forecast, Map.of(), List.of());
    }

    public boolean isMatch() {
        return forecast == null;
    }

    /** Hands it on as the engine would. */
    @Internal
    public void sendTo(ResultSink sink) {
        MatchDetails details = new MatchDetails(
                measures,
                events.stream()
                        .map(event -> new MatchDetails.UsedEvent(event.as, event.index, event.time, event.fields))
                        .toList());
        Sent place = new Sent(key, time, index, fields, details);
        if (forecast == null) {
            sink.match(place);
        } else {
            sink.forecast(place, forecast);
        }
    }

    private record Sent(String key, long time, long index, List<@Nullable String> fields, MatchDetails details)
            implements Moment {
        @Override
        public @Nullable String copied(int field) {
            return fields.get(field);
        }
    }
}
