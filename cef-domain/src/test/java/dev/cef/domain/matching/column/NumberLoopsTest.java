package dev.cef.domain.matching.column;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cef.domain.language.condition.Truth;
import dev.cef.domain.language.syntax.Comparison;
import java.util.stream.DoubleStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class NumberLoopsTest {
    private static final double[] EDGES = DoubleStream.of(
                    0, Double.MIN_VALUE, 1, 100, Double.MAX_VALUE, Double.POSITIVE_INFINITY, Double.NaN)
            .flatMap(value -> DoubleStream.of(value, Math.nextUp(value), Math.nextDown(value)))
            .flatMap(value -> DoubleStream.of(value, -value))
            .toArray();

    @ParameterizedTest
    @EnumSource
    void comparingWithAConstantAgreesWithJavaAtEveryEdge(Comparison comparison) {
        byte[] truths = new byte[EDGES.length];
        for (double constant : EDGES) {
            NumberLoops.compare(comparison, EDGES, constant, truths, 0, EDGES.length);
            for (int i = 0; i < EDGES.length; i++) {
                double value = EDGES[i];
                boolean holds = comparison.holds(value < constant ? -1 : value > constant ? 1 : 0);
                assertThat(truths[i])
                        .as("%s against %s", value, constant)
                        .isEqualTo(Double.isNaN(value) || Double.isNaN(constant) ? Truth.UNKNOWN : Truth.of(holds));
            }
        }
    }
}
