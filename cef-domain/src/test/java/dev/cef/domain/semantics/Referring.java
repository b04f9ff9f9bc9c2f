package dev.cef.domain.semantics;

import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Conditions with references, each beside its meaning over the whole list of the events that a run has used. */
enum Referring implements Meaning {
    ABOVE("x > A.x"),
    BELOW("s != 'c' and not 2 * x - 1 >= A.x * 2"),
    SAME("x = B.x or s = first(A.s)"),
    SMALL("sum(SMALL.x) + x < 6"),
    SOON("t - A.t <= 2s"),
    FEW("count(A.*) + count(B.HIGH) < 2"),
    VARIED("distinct(VARIED.s) < 2 and not highest(A.x) < x");

    private final String text;

    Referring(String text) {
        this.text = text;
    }

    @Override
    public String text() {
        return text;
    }

    static List<Event> as(String name, List<Event> episode, Map<Integer, String> used) {
        return used.entrySet().stream()
                .filter(use -> name.equals(use.getValue()))
                .map(use -> episode.get(use.getKey()))
                .toList();
    }

    static IntSummaryStatistics values(List<Event> events) {
        return events.stream()
                .map(Event::x)
                .filter(Objects::nonNull)
                .mapToInt(x -> x)
                .summaryStatistics();
    }

    @Override
    public boolean holds(List<Event> episode, int at, Map<Integer, String> used) {
        Event event = episode.get(at);
        Integer x = event.x();
        List<Event> a = as("A", episode, used);
        List<Event> b = as("B", episode, used);
        Integer ax = a.isEmpty() ? null : a.get(a.size() - 1).x();
        return switch (this) {
            case ABOVE -> x != null && ax != null && x > ax;
            case BELOW -> event.s() != null && !event.s().equals("c") && x != null && ax != null && 2 * x - 1 < 2 * ax;
            case SAME ->
                (x != null && !b.isEmpty() && x.equals(b.get(b.size() - 1).x()))
                        || (!a.isEmpty() && a.get(0).s().equals(event.s()));
            case SMALL -> x != null && values(as("SMALL", episode, used)).getSum() + x < 6;
            case SOON -> !a.isEmpty() && event.second() - a.get(a.size() - 1).second() <= 2;
            case FEW ->
                a.size()
                                + b.stream()
                                        .filter(one -> one.x() != null && one.x() >= 2)
                                        .count()
                        < 2;
            case VARIED ->
                as("VARIED", episode, used).stream()
                                        .map(Event::s)
                                        .filter(Objects::nonNull)
                                        .distinct()
                                        .count()
                                < 2
                        && x != null
                        && values(a).getCount() > 0
                        && values(a).getMax() >= x;
        };
    }
}
