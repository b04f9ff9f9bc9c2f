package dev.cef.adapters.flink;

import dev.cef.domain.forecast.Forecast;
import dev.cef.domain.port.Moment;
import dev.cef.domain.port.ResultSink;
import java.util.List;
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
 */
public record Result(
        String pattern,
        String key,
        long time,
        long index,
        List<@Nullable String> fields,
        @Nullable Forecast forecast) {
    public static final TypeInformation<Result> TYPE = new SerializerTypeInfo<>(Result.class, new ResultSerializer());

    public boolean isMatch() {
        return forecast == null;
    }

    /** Hands it on as the engine would. */
    @Internal
    public void sendTo(ResultSink sink) {
        ResultMoment place = new ResultMoment(key, time, index, fields);
        if (forecast == null) {
            sink.match(place);
        } else {
            sink.forecast(place, forecast);
        }
    }

    private record ResultMoment(String key, long time, long index, List<@Nullable String> fields) implements Moment {
        @Override
        public @Nullable String copied(int field) {
            return fields.get(field);
        }
    }
}
