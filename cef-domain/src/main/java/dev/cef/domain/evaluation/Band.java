package dev.cef.domain.evaluation;

import dev.cef.domain.engine.history.Outcomes;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The states with low < distance <= high. A state's distance is its shortest walk to a match, over the longest such
 * walk.
 */
public record Band(double low, double high) {
    public static final Band ALL = new Band(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    /** From near to far. */
    public static final List<Band> FIFTHS = IntStream.range(0, 5)
            .mapToObj(i -> new Band(i / 5.0, (i + 1) / 5.0))
            .toList();

    boolean has(Outcomes outcomes, int step) {
        return outcomes.distance(step) > low && outcomes.distance(step) <= high;
    }
}
