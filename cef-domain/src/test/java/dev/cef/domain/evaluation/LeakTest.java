package dev.cef.domain.evaluation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cef.domain.fixture.Events;
import dev.cef.domain.fixture.PatternBuilder;
import dev.cef.domain.language.syntax.ModelSettings;
import dev.cef.domain.learning.training.Corpus;
import dev.cef.domain.matching.pattern.CompiledPattern;
import dev.cef.domain.port.Background;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * Most of one fold is replaced by events that would change what is learned. While that fold is held out, its model and
 * its first forecasts must stay as they were; while another is, they must not.
 */
class LeakTest {
    private static final int FOLD = 600;
    private static final int UNTOUCHED = 100;

    private enum Plant {
        BINS,
        VALUES,
        ORDER,
        COUNTS
    }

    @Test
    void nothingIsLearnedFromTheHeldOutFold() {
        for (Plant plant : Plant.values()) {
            PatternBuilder pattern = pattern();
            if (plant == Plant.BINS || plant == Plant.VALUES) {
                pattern.feature(plant == Plant.BINS ? "quantiles(x, 3)" : "values(v)");
            }
            for (int fold = 0; fold < 3; fold++) {
                check(pattern, plant, fold);
            }
        }
    }

    @Test
    void thatHoldsForEveryKindAndScope() {
        for (ModelSettings.Kind kind : ModelSettings.Kind.values()) {
            check(
                    pattern()
                            .model("kind", kind)
                            .model("scope", kind.isTable() ? "key" : "global")
                            .model("order", 2),
                    Plant.COUNTS,
                    1);
        }
    }

    @Test
    void aSplitLearnsNothingFromItsEnd() {
        EvaluationPlan split = new EvaluationPlan(1, 2.0 / 3, Band.ALL, 1, 2);
        assertThat(learned(folds(pattern(), split, rows(Plant.ORDER, 2)).get(0)))
                .isEqualTo(
                        learned(folds(pattern(), split, rows(Plant.ORDER, -1)).get(0)));
    }

    private static void check(PatternBuilder pattern, Plant plant, int fold) {
        EvaluationPlan plan = new EvaluationPlan(3, 0, Band.ALL, 1, 2);
        List<FoldScore> clean = folds(pattern, plan, rows(plant, -1));
        List<FoldScore> planted = folds(pattern, plan, rows(plant, fold));
        String what =
                plant + " in fold " + fold + ", " + pattern.definition().model().kind();
        assertThat(learned(planted.get(fold))).as(what).isEqualTo(learned(clean.get(fold)));
        int other = (fold + 1) % 3;
        assertThat(learned(planted.get(other))).as(what).isNotEqualTo(learned(clean.get(other)));
        // The order is chosen on the end of the training events.
        if (plant == Plant.ORDER && fold == 2) {
            assertThat(planted.get(other).model().order())
                    .as(what)
                    .isNotEqualTo(clean.get(other).model().order());
        }
    }

    private static PatternBuilder pattern() {
        return PatternBuilder.pattern("a a")
                .letters("a")
                .key("k")
                .forecast("within", 6)
                .forecast("horizon", 12);
    }

    private static List<Number> learned(FoldScore fold) {
        List<Number> learned = new ArrayList<>(List.of(
                fold.model().order(), fold.model().contexts(), fold.model().states()));
        IntStream.range(0, UNTOUCHED).forEach(step -> learned.add(fold.replay().probability(step)));
        // What a symbol costs depends on how many the model has.
        Arrays.stream(fold.costs()).limit(UNTOUCHED).forEach(learned::add);
        return learned;
    }

    private static List<FoldScore> folds(PatternBuilder builder, EvaluationPlan plan, Events events) {
        CompiledPattern pattern = builder.compile();
        return new CrossValidator(pattern, plan, Background.NONE, () -> 0)
                .score(Corpus.log(pattern, events), List.of(pattern.definition().model()), done -> {})
                .get(0)
                .folds();
    }

    private static Events rows(Plant plant, int fold) {
        Random random = new Random(1);
        List<Map<String, Object>> rows = new ArrayList<>();
        for (int i = 0; i < 3 * FOLD; i++) {
            Plant here = i / FOLD == fold && i % FOLD >= UNTOUCHED ? plant : null;
            boolean a = random.nextBoolean();
            boolean letter = here == Plant.COUNTS ? i % 40 < 2 : here == Plant.ORDER ? i % 8 < 4 : a;
            rows.add(Map.of(
                    "k",
                    "key",
                    "s",
                    letter ? "a" : "b",
                    "x",
                    random.nextInt(100) + (here == Plant.BINS ? 1_000 : 0),
                    "v",
                    (here == Plant.VALUES ? "new" : "old") + random.nextInt(2)));
        }
        return Events.of(rows);
    }
}
