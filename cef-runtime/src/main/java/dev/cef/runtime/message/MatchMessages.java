package dev.cef.runtime.message;

import dev.cef.application.event.JavaEvents;
import dev.cef.domain.port.MatchDetails;
import dev.cef.v1.Match;
import dev.cef.v1.Measure;
import dev.cef.v1.UsedEvent;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A match's measures and events as a message, and back. An event's one copied field is its tag. */
public final class MatchMessages {
    private MatchMessages() {}

    public static Match of(MatchDetails details) {
        if (details.measures().isEmpty() && details.events().isEmpty()) {
            return Match.getDefaultInstance();
        }
        Match.Builder match = Match.newBuilder();
        details.measures().forEach((name, value) -> match.addMeasures(measure(name, value)));
        for (MatchDetails.UsedEvent event : details.events()) {
            UsedEvent.Builder used =
                    match.addEventsBuilder().setIndex(event.index()).setTime(event.time());
            Optional.ofNullable(event.name()).ifPresent(used::setName);
            Optional.ofNullable(event.fields().get(0)).ifPresent(used::setTag);
        }
        return match.build();
    }

    /** {@code fields} gives the copied fields that a tag stands for. */
    public static MatchDetails details(Match match, Function<String, List<@Nullable String>> fields) {
        Map<String, @Nullable Object> measures = new LinkedHashMap<>();
        match.getMeasuresList().forEach(measure -> measures.put(measure.getName(), value(measure)));
        return new MatchDetails(
                measures,
                match.getEventsList().stream()
                        .map(event -> new MatchDetails.UsedEvent(
                                event.hasName() ? event.getName() : null,
                                event.getIndex(),
                                event.getTime(),
                                fields.apply(event.getTag())))
                        .toList());
    }

    static Measure measure(String name, @Nullable Object value) {
        Measure.Builder measure = Measure.newBuilder().setName(name);
        if (value instanceof Double number) {
            measure.setNumber(number);
        } else if (value instanceof Boolean flag) {
            measure.setFlag(flag);
        } else if (value instanceof Instant time) {
            measure.setTime(JavaEvents.nanos(time));
        } else if (value != null) {
            measure.setText(value.toString());
        }
        return measure.build();
    }

    static @Nullable Object value(Measure measure) {
        return switch (measure.getValueCase()) {
            case NUMBER -> measure.getNumber();
            case TEXT -> measure.getText();
            case FLAG -> measure.getFlag();
            case TIME -> Instant.EPOCH.plusNanos(measure.getTime());
            case VALUE_NOT_SET -> null;
        };
    }
}
