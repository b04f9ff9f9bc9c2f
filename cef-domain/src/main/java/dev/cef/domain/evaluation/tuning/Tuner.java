package dev.cef.domain.evaluation.tuning;

import dev.cef.domain.evaluation.EvaluationPlan;
import dev.cef.domain.evaluation.Ranking;
import dev.cef.domain.evaluation.Replay;
import dev.cef.domain.event.EventLog;
import dev.cef.domain.event.EventSource;
import dev.cef.domain.fault.InputException;
import dev.cef.domain.fault.LimitException;
import dev.cef.domain.fault.Limits;
import dev.cef.domain.fault.Text;
import dev.cef.domain.fault.Words;
import dev.cef.domain.language.syntax.AutoFeatures;
import dev.cef.domain.language.syntax.ModelSettings;
import dev.cef.domain.language.syntax.PatternDefinition;
import dev.cef.domain.learning.model.Forecaster;
import dev.cef.domain.learning.model.TrainedModel;
import dev.cef.domain.learning.training.Corpus;
import dev.cef.domain.learning.training.Timeline;
import dev.cef.domain.learning.training.Trainer;
import dev.cef.domain.matching.pattern.CompiledPattern;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Searches one thing at a time: the features, then the order, then the learner and its smoothing. Each candidate is
 * trained on every fold's other events, and gets the threshold that is best for the folds' forecasts together.
 */
public final class Tuner {
    /**
     * The winner, with nothing left to {@code auto}.
     *
     * @param value of the goal, on the folds that chose it
     */
    public record Result(PatternDefinition definition, double value, int skipped) {}

    private record Candidate(CompiledPattern pattern, ModelSettings settings) {}

    private record Fold(Corpus corpus, EventSource events, Timeline heldOut) {}

    /** What a candidate must gain on an earlier and simpler one. */
    private static final double MARGIN = 0.002;

    private static final List<String> ORDERS = List.of("1", "2", "3", "4", "6", "8", "12", "20");

    private final EvaluationPlan plan;
    private final Goal goal;
    private final Limits limits;
    private final BooleanSupplier hasTime;
    private final Consumer<String> progress;
    private final IdentityHashMap<CompiledPattern, List<Fold>> folds = new IdentityHashMap<>();
    private @Nullable Candidate best;
    private Goal.Cut bestCut = new Goal.Cut(1, Double.NEGATIVE_INFINITY);
    private int tried;
    private int skipped;

    /** {@code hasTime} is asked before each candidate but the first; {@code progress} is told of each in a line. */
    public Tuner(EvaluationPlan plan, Goal goal, Limits limits, BooleanSupplier hasTime, Consumer<String> progress) {
        this.plan = plan;
        this.goal = goal;
        this.limits = limits;
        this.hasTime = hasTime;
        this.progress = progress;
    }

    /** The pattern with {@code auto} among its features, unless the events' fields are unknown. It reads the most. */
    public static CompiledPattern widest(CompiledPattern pattern, EventSource events) {
        if (pattern.seeksFeatures() || Corpus.fields(pattern, events).isEmpty()) {
            return pattern;
        }
        return pattern.withFeatures(
                Stream.concat(pattern.definition().features().stream(), Stream.of(Text.of("auto", "cef tune")))
                        .toList());
    }

    /** {@code log} holds what the {@link #widest} pattern reads. */
    public Result tune(CompiledPattern widest, EventLog log) {
        List<Text> all = widest.definition().features();
        Stream.of(
                        all.stream()
                                .filter(entry -> !AutoFeatures.isAuto(entry))
                                .toList(),
                        all.stream().filter(AutoFeatures::isAuto).toList(),
                        all,
                        List.<Text>of())
                .distinct()
                .forEach(features -> attempt(
                        new Candidate(
                                widest.withFeatures(features),
                                widest.definition().model()),
                        log));
        Candidate chosen = leader();
        if (chosen.settings().kind().hasOrder()) {
            ORDERS.forEach(order ->
                    attempt(new Candidate(chosen.pattern(), chosen.settings().with("order", order)), log));
        }
        if (chosen.settings().kind().hasLearner()) {
            smoothings(leader().settings())
                    .forEach(settings -> attempt(new Candidate(chosen.pattern(), settings), log));
        }
        TrainedModel model =
                new Trainer(Corpus.record(leader().pattern(), List.of(log), limits), limits).train(leader().settings());
        PatternDefinition definition = model.pattern();
        return new Result(
                definition.withSettings(
                        definition.forecast().with("threshold", Words.number(bestCut.threshold())), definition.model()),
                bestCut.value(),
                skipped);
    }

    private static Stream<ModelSettings> smoothings(ModelSettings settings) {
        return Stream.concat(
                Stream.of("2", "5", "12")
                        .map(gain -> settings.with("learner", "backoff").with("min-gain", gain)),
                Stream.of("1.05", "1.5")
                        .flatMap(ratio -> Stream.of("0.001", "0.0001")
                                .map(least -> settings.with("learner", "ratio")
                                        .with("r", ratio)
                                        .with("gamma", least)
                                        .with("p-min", least))));
    }

    private Candidate leader() {
        if (best == null) {
            throw new InputException(
                    "there is nothing to tune by: no held-out forecast that has its whole window in the data came true; give events with more matches, widen --distance, shorten 'within', or let episodes end");
        }
        return best;
    }

    private void attempt(Candidate candidate, EventLog log) {
        if (tried > 0 && !hasTime.getAsBoolean()) {
            skipped++;
            return;
        }
        tried++;
        try {
            Ranking ranking =
                    Ranking.pooled(folds.computeIfAbsent(candidate.pattern(), pattern -> record(pattern, log)).stream()
                            .map(fold -> rank(fold, candidate.settings())));
            Goal.Cut cut = goal.best(ranking);
            boolean better = ranking.baseRate() > 0 && cut.value() > bestCut.value() + MARGIN;
            if (better) {
                best = candidate;
                bestCut = cut;
            }
            progress.accept(String.format(
                    Locale.ROOT,
                    "%3d %6s%s %s",
                    tried,
                    Double.isFinite(cut.value()) ? String.format(Locale.ROOT, "%.3f", cut.value()) : "-",
                    better ? " *" : "  ",
                    describe(candidate)));
        } catch (LimitException e) {
            if (best == null) {
                throw e;
            }
            progress.accept(String.format(Locale.ROOT, "%3d too large: %s", tried, describe(candidate)));
        }
    }

    private List<Fold> record(CompiledPattern pattern, EventLog log) {
        return plan.cut(log).stream()
                .map(fold -> {
                    Corpus corpus = Corpus.record(pattern, fold.training(), limits);
                    return new Fold(corpus, fold.heldOut(), corpus.follow(fold.heldOut()));
                })
                .toList();
    }

    private Ranking rank(Fold fold, ModelSettings settings) {
        CompiledPattern pattern = fold.corpus().pattern();
        Forecaster forecaster = Forecaster.of(
                new Trainer(fold.corpus(), limits).train(settings),
                pattern,
                pattern.definition().source().name(),
                limits);
        return new Replay(forecaster, fold.events(), fold.heldOut()).ranking(plan.band());
    }

    private static String describe(Candidate candidate) {
        CompiledPattern pattern = candidate.pattern();
        String features = pattern.features().isEmpty()
                ? (pattern.seeksFeatures() ? "found" : "no")
                : pattern.seeksFeatures() ? "given and found" : "given";
        return features + " features"
                + candidate.settings().given().entrySet().stream()
                        .map(setting -> ", " + setting.getKey() + " "
                                + setting.getValue().value())
                        .collect(Collectors.joining());
    }
}
