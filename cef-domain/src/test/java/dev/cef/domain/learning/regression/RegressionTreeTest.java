package dev.cef.domain.learning.regression;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cef.domain.fixture.Events;
import dev.cef.domain.fixture.PatternBuilder;
import dev.cef.domain.fixture.Results;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RegressionTreeTest {
    @Test
    void differencesOfDecimalsAreCutBetweenTheirTrueValuesOnly() {
        for (int level : new int[] {200, 480_000}) {
            Random random = new Random(1);
            double[] changes = new double[5_000];
            int tenths = level;
            for (int i = 0; i < changes.length; i++) {
                double before = tenths / 10.0;
                tenths += random.nextInt(5) - 2;
                changes[i] = tenths / 10.0 - before;
            }
            assertThat(Quantity.ofNumbers("x", changes).marks()).containsExactly("-0.15", "-0.05", "0.05", "0.15");
        }
    }

    @Test
    void wholeNumbersAreCutAtTheirOwnValuesHoweverLarge() {
        assertThat(Quantity.ofNumbers("n", new double[] {1, 2, 3}).marks()).containsExactly("2", "3");
        assertThat(Quantity.ofNumbers("n", new double[] {1e12, 1e12 + 1}).marks())
                .containsExactly("1000000000001");
    }

    @Test
    void anOutlierDoesNotMergeTheOtherValues() {
        double[] values = IntStream.range(0, 500)
                .mapToDouble(i -> i == 0 ? 1e30 : 0.1 + i % 2 * 0.1)
                .toArray();
        assertThat(Quantity.ofNumbers("x", values).marks()).hasSize(2).startsWith("0.15");
    }

    @Test
    void justTheConditionOfAnEventsLeafHoldsWhenTheEngineRunsIt() {
        Random random = new Random(1);
        for (int round = 0; round < 10; round++) {
            double[] x = random.doubles(800)
                    .map(value -> value < 0.1 ? Double.NaN : Math.rint(1e4 * (value - 0.5)) / 100)
                    .toArray();
            List<String> s = random.ints(800, 0, 5)
                    .mapToObj(value -> value == 0 ? null : "it's " + value)
                    .toList();
            RegressionTree tree = new RegressionTree(
                    List.of(Quantity.ofNumbers("x", x), Quantity.ofTexts("s", s)),
                    random.doubles(800).toArray(),
                    IntStream.range(0, 800).toArray(),
                    12);
            List<Map<String, Object>> rows = new ArrayList<>();
            for (int row = 0; row < x.length; row++) {
                rows.add(new HashMap<>());
                rows.get(row).put("x", Double.isNaN(x[row]) ? null : x[row]);
                rows.get(row).put("s", s.get(row));
            }
            int[] leaves = tree.assign(12);

            assertThat(tree.conditions()).hasSize(12);
            for (int leaf = 0; leaf < 12; leaf++) {
                int own = leaf;
                String condition = tree.conditions().get(leaf);
                assertThat(holding(condition, rows))
                        .as(condition)
                        .isEqualTo(IntStream.range(0, 800)
                                .filter(row -> leaves[row] == own)
                                .boxed()
                                .toList());
                assertThat(holding("not (" + condition + ")", rows))
                        .hasSize(800 - holding(condition, rows).size());
            }
        }
    }

    @Test
    void theFirstSplitIsAtAStepInTheTarget() {
        double[] x = IntStream.range(0, 100).asDoubleStream().toArray();
        double[] targets = Arrays.stream(x).map(value -> value < 40 ? 1 : 5).toArray();

        assertThat(new RegressionTree(
                                List.of(Quantity.ofNumbers("x", x)),
                                targets,
                                IntStream.range(0, 100).toArray(),
                                8)
                        .conditions())
                .containsExactly("x >= 40", "x < 40");
    }

    private static List<Integer> holding(String condition, List<Map<String, Object>> rows) {
        return Results.detect(PatternBuilder.pattern("a").define("a", condition).compile(), Events.of(rows))
                .all()
                .stream()
                .map(match -> (int) match.index() - 1)
                .toList();
    }
}
