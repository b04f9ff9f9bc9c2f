package dev.cef.runtime.deployment;

import dev.cef.domain.event.Input;
import dev.cef.domain.event.Schema;
import dev.cef.domain.event.live.HeldEvent;
import dev.cef.domain.event.live.LiveState;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Moves the events that wait for stragglers into other columns. A value that was not read before is missing. */
final class WaitingEvents {
    private WaitingEvents() {}

    static LiveState moved(LiveState state, Schema from, Schema to) {
        int[] numbers = to.columnsIn(from.inputs(), Input.Kind::hasNumbers);
        int[] texts = to.columnsIn(from.inputs(), Input.Kind::hasTexts);
        HeldEvent suspect = state.suspect();
        return new LiveState(
                state.clock(),
                state.soleOrigin(),
                state.waiting().stream()
                        .map(event -> moved(event, numbers, texts))
                        .toList(),
                suspect == null ? null : moved(suspect, numbers, texts));
    }

    /** For an event that was saved with a candidate's columns before its tag, where that candidate cannot be brought back. */
    static HeldEvent narrowed(HeldEvent event, int width) {
        int[] columns = IntStream.range(0, width)
                .map(column -> column == width - 1 ? event.texts().size() - 1 : column)
                .toArray();
        return event.texts().size() <= width ? event : moved(event, columns, columns);
    }

    private static HeldEvent moved(HeldEvent event, int[] numbers, int[] texts) {
        List<Double> newNumbers = new ArrayList<>();
        List<@Nullable String> newTexts = new ArrayList<>();
        for (int column = 0; column < numbers.length; column++) {
            newNumbers.add(numbers[column] < 0 ? Double.NaN : event.numbers().get(numbers[column]));
            newTexts.add(texts[column] < 0 ? null : event.texts().get(texts[column]));
        }
        return new HeldEvent(event.key(), event.time(), event.origin(), newNumbers, newTexts);
    }
}
