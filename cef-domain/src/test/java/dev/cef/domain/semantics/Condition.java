package dev.cef.domain.semantics;

import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Conditions as a user writes them, each beside its meaning in plain Java. What is unknown does not hold. */
enum Condition implements Meaning {
    A("s = 'a'"),
    B("s = 'b'"),
    C("s = 'c'"),
    OTHER("not A"),
    HIGH("not x < 2"),
    EITHER("s in ('b', 'c') or x between 1 and 2"),
    BLANK("x is null"),
    RISING("x > prev(x)"),
    ECHO("s = prev(s, 2)"),
    QUICK("elapsed() <= 1s"),
    LEAP("x - prev(x) >= 2");

    private final String text;

    Condition(String text) {
        this.text = text;
    }

    @Override
    public String text() {
        return text;
    }

    @Override
    public boolean holds(List<Event> episode, int at, Map<Integer, String> used) {
        return holds(episode, at);
    }

    boolean holds(List<Event> episode, int at) {
        Event event = episode.get(at);
        String s = event.s();
        Integer x = event.x();
        Integer before = at == 0 ? null : episode.get(at - 1).x();
        return switch (this) {
            case A -> Objects.equals(s, "a");
            case B -> Objects.equals(s, "b");
            case C -> Objects.equals(s, "c");
            case OTHER -> s != null && !s.equals("a");
            case HIGH -> x != null && x >= 2;
            case EITHER -> B.holds(episode, at) || C.holds(episode, at) || (x != null && x >= 1 && x <= 2);
            case BLANK -> x == null;
            case RISING -> x != null && before != null && x > before;
            case ECHO -> s != null && at >= 2 && s.equals(episode.get(at - 2).s());
            case QUICK -> at >= 1 && event.second() - episode.get(at - 1).second() <= 1;
            case LEAP -> x != null && before != null && x - before >= 2;
        };
    }
}
