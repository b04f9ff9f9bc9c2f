package dev.cef.adapters.flink;

import dev.cef.domain.event.Input;
import dev.cef.domain.event.Schema;
import dev.cef.domain.matching.pattern.CompiledPattern;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;

/** Events by time, then by the pattern's tiebreak, then by origin. For one thread. */
final class EventOrder implements Comparator<Event> {
    private static final int MOST_LAYOUTS = 16;

    private final List<Input> tiebreak;

    /** For each layout that was met, the columns of the tiebreak. */
    private final IdentityHashMap<EventLayout, int[]> columns = new IdentityHashMap<>();

    EventOrder(CompiledPattern pattern) {
        tiebreak = pattern.events().tiebreak();
    }

    @Override
    public int compare(Event one, Event other) {
        int order = Long.compare(one.time(), other.time());
        for (int field = 0; order == 0 && field < tiebreak.size(); field++) {
            int own = columnsOf(one)[field];
            int others = columnsOf(other)[field];
            order = Schema.compareTies(one.numbers[own], one.texts[own], other.numbers[others], other.texts[others]);
        }
        return order != 0 ? order : Long.compare(one.origin(), other.origin());
    }

    private int[] columnsOf(Event event) {
        if (columns.size() > MOST_LAYOUTS) {
            columns.clear();
        }
        return columns.computeIfAbsent(
                event.columns, layout -> layout.sources(tiebreak, kind -> kind == Input.Kind.ANY));
    }
}
