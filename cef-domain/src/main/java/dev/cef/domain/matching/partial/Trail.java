package dev.cef.domain.matching.partial;

import static java.util.Objects.requireNonNull;

import dev.cef.domain.packed.Packer;
import dev.cef.domain.packed.Unpacker;
import dev.cef.domain.port.MatchDetails;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The events that a partial match has used, latest first, in stretches of consecutive events under one name. A stretch
 * is two ends of a chain that all partial matches share, so n of them over n events take O(n) memory.
 *
 * @param stretches this one and those before it
 * @param events in all of these
 */
record Trail(@Nullable Trail before, @Nullable String name, HeldRow first, HeldRow last, int stretches, int events) {
    /** An event as a record shows it. */
    static final class HeldRow {
        final long index;
        final long time;
        final List<@Nullable String> fields;

        /** The episode's next event, if some stretch holds both. */
        @Nullable
        HeldRow next;

        HeldRow(long index, long time, @Nullable String[] fields) {
            this.index = index;
            this.time = time;
            this.fields = Collections.unmodifiableList(Arrays.asList(fields));
        }
    }

    static Trail extend(@Nullable Trail trail, @Nullable String name, HeldRow row) {
        if (trail != null && trail.last.index + 1 == row.index && Objects.equals(trail.name, name)) {
            trail.last.next = row;
            return new Trail(trail.before, name, trail.first, row, trail.stretches, trail.events + 1);
        }
        return append(trail, name, row, row);
    }

    /** Oldest first. */
    static List<MatchDetails.UsedEvent> list(@Nullable Trail trail) {
        List<MatchDetails.UsedEvent> events = new ArrayList<>();
        for (Trail stretch : inOrder(trail)) {
            for (HeldRow row = stretch.first; row != null; row = row == stretch.last ? null : row.next) {
                events.add(new MatchDetails.UsedEvent(stretch.name, row.index, row.time, row.fields));
            }
        }
        return Collections.unmodifiableList(events);
    }

    /** Each event once, and then each trail as the indexes of its stretches. */
    static void write(List<@Nullable Trail> trails, Packer out) {
        List<HeldRow> rows = new ArrayList<>();
        trails.stream()
                .flatMap(trail -> inOrder(trail).stream())
                .sorted(Comparator.comparingLong(stretch -> stretch.first.index))
                .forEach(stretch -> {
                    if (rows.isEmpty() || rows.get(rows.size() - 1).index < stretch.first.index) {
                        rows.add(stretch.first);
                    }
                    while (rows.get(rows.size() - 1).index < stretch.last.index) {
                        rows.add(requireNonNull(rows.get(rows.size() - 1).next));
                    }
                });
        out.count(rows.size());
        for (HeldRow row : rows) {
            out.count(row.index).word(row.time).count(row.fields.size());
            row.fields.forEach(out::text);
        }
        for (Trail trail : trails) {
            out.count(trail == null ? 0 : trail.stretches);
            inOrder(trail)
                    .forEach(stretch ->
                            out.text(stretch.name).count(stretch.first.index).count(stretch.last.index));
        }
    }

    static List<@Nullable Trail> read(int count, Unpacker in) {
        Map<Long, HeldRow> rows = new HashMap<>();
        for (int left = in.size(); left > 0; left--) {
            long index = in.count();
            long time = in.word();
            @Nullable String[] fields = new String[in.size()];
            Arrays.setAll(fields, field -> in.text());
            rows.put(index, new HeldRow(index, time, fields));
        }
        rows.values().forEach(row -> row.next = rows.get(row.index + 1));
        List<@Nullable Trail> trails = new ArrayList<>();
        while (trails.size() < count) {
            Trail trail = null;
            for (int left = in.size(); left > 0; left--) {
                trail = append(
                        trail, in.text(), requireNonNull(rows.get(in.count())), requireNonNull(rows.get(in.count())));
            }
            trails.add(trail);
        }
        return trails;
    }

    private static Trail append(@Nullable Trail trail, @Nullable String name, HeldRow first, HeldRow last) {
        int length = (int) (last.index - first.index) + 1;
        return new Trail(
                trail,
                name,
                first,
                last,
                trail == null ? 1 : trail.stretches + 1,
                (trail == null ? 0 : trail.events) + length);
    }

    private static Deque<Trail> inOrder(@Nullable Trail trail) {
        Deque<Trail> stretches = new ArrayDeque<>();
        for (Trail stretch = trail; stretch != null; stretch = stretch.before) {
            stretches.addFirst(stretch);
        }
        return stretches;
    }
}
