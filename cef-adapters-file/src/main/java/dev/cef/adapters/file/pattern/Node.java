package dev.cef.adapters.file.pattern;

import dev.cef.domain.fault.Text;
import java.util.List;

/** A YAML value. An alias is the very node that it names, so nodes are shared but never form a cycle. */
sealed interface Node {
    /** A scalar's value; for a collection, empty text at its start. */
    Text text();

    /** About how many characters the value would take with its aliases written out. */
    long weight();

    /** A plain scalar is one without quotes or a block header. */
    record Scalar(Text text, boolean plain) implements Node {
        @Override
        public long weight() {
            return text.value().length();
        }
    }

    record Sequence(Text text, List<Node> items, long weight) implements Node {}

    record Mapping(Text text, List<Node> keys, List<Node> values, long weight) implements Node {}
}
