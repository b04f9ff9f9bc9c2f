package dev.cef.domain.evaluation;

import dev.cef.domain.event.EventLog;
import dev.cef.domain.event.EventSource;
import dev.cef.domain.fault.LimitException;
import dev.cef.domain.language.syntax.ModelSettings;
import dev.cef.domain.language.syntax.PatternDefinition;
import dev.cef.domain.learning.model.TableForecaster;
import dev.cef.domain.learning.training.Corpus;
import dev.cef.domain.matching.pattern.CompiledPattern;
import dev.cef.domain.port.Background;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;

/**
 * What {@code kind: auto} chooses: the tree or boosted trees, by their Brier scores on the latest events.
 *
 * @param why a sentence for people
 */
record KindChoice(boolean tree, String why) {
    static final KindChoice TOO_LARGE = boosted("the tree's table would be too large");

    private static final double TRAINED = 0.8;

    /** The tree runs many times as fast, so it is chosen unless its score is worse by more than this share. */
    private static final double TIE = 0.005;

    /** So that the choice takes seconds, however long the history is. */
    private static final long MOST_EVENTS = 60_000;

    private static final int LEAST_EVENTS = 5;

    static KindChoice of(
            CompiledPattern pattern, List<EventSource> stretches, Background background, DoubleConsumer progress) {
        PatternDefinition definition = pattern.definition();
        if (!TableForecaster.whyNot(pattern).isEmpty()) {
            return boosted(TableForecaster.whyNot(pattern));
        } else if (definition.model().scope() == ModelSettings.Scope.KEY) {
            return new KindChoice(true, "chose the tree, since only it has a model for each key");
        }
        EventLog log = stretches.stream()
                .map(stretch -> stretch instanceof EventLog whole ? whole : Corpus.log(pattern, stretch))
                .max(Comparator.comparingLong(EventLog::size))
                .orElseThrow();
        if (log.size() < LEAST_EVENTS) {
            return new KindChoice(true, "chose the tree, since there are too few events to compare the kinds");
        } else if (log.size() > MOST_EVENTS) {
            // A stretch that begins within episodes would give them false starts.
            long from = pattern.dependsOnStart() ? 0 : log.size() - MOST_EVENTS;
            log = Corpus.log(pattern, log.stretch(from, from + MOST_EVENTS));
        }
        CrossValidator validator =
                new CrossValidator(pattern, new EvaluationPlan(1, TRAINED, Band.ALL, 1, 1), background, () -> 0);
        try {
            List<Score> scores = validator.score(
                    log,
                    Stream.of("tree", "boosted")
                            .map(kind -> definition.model().with("kind", kind))
                            .toList(),
                    progress);
            return compare(
                    scores.get(0).pooled().brier(), scores.get(1).pooled().brier());
        } catch (LimitException tooLarge) {
            return TOO_LARGE;
        }
    }

    private static KindChoice compare(double tree, double boosted) {
        if (Double.isNaN(tree)) {
            return new KindChoice(true, "chose the tree, since no forecast of the latest events could be judged");
        }
        String scores = String.format(
                Locale.ROOT,
                " on the latest events (Brier score %.4f against %.4f)",
                Math.min(tree, boosted),
                Math.max(tree, boosted));
        if (tree <= boosted) {
            return new KindChoice(true, "chose the tree, since it did better than boosted trees" + scores);
        }
        return tree <= (1 + TIE) * boosted
                ? new KindChoice(
                        true, "chose the tree, since it is faster and boosted trees did hardly better" + scores)
                : boosted("they did better than the tree" + scores);
    }

    private static KindChoice boosted(String reason) {
        return new KindChoice(false, "chose boosted trees, since " + reason);
    }
}
