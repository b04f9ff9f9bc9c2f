package dev.cef.domain.semantics;

import java.util.List;
import java.util.Map;

/** A pattern of the whole language, apart from the product's syntax tree. */
sealed interface Shape {
    int UNBOUNDED = -1;

    /** One event; any, if there is no condition. */
    record Step(Meaning condition, boolean negated) implements Shape {
        boolean fits(List<Event> episode, int at, Map<Integer, String> used) {
            return condition == null || condition.holds(episode, at, used) != negated;
        }

        /** The name under which it uses an event, or null. */
        String name() {
            return condition == null || negated ? null : condition.name();
        }
    }

    record Timeout() implements Shape {}

    record Anchor(boolean start) implements Shape {}

    record Sequence(Shape first, Shape second) implements Shape {}

    record Choice(Shape first, Shape second) implements Shape {}

    record Repeat(Shape body, int least, int most) implements Shape {}

    record Permute(List<Shape> members) implements Shape {}

    record Complement(Shape body) implements Shape {}

    /** A complement that a partial match entered after {@code from} events. */
    record Entered(Shape body, int from) implements Shape {}
}
