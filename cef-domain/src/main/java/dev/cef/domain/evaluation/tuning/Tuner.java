package dev.cef.domain.evaluation.tuning;

import dev.cef.domain.evaluation.EvaluationPlan;
import dev.cef.domain.evaluation.Fold;
import dev.cef.domain.evaluation.ModelLearner;
import dev.cef.domain.evaluation.Ranking;
import dev.cef.domain.evaluation.Replay;
import dev.cef.domain.event.EventLog;
import dev.cef.domain.event.EventSource;
import dev.cef.domain.fault.InputException;
import dev.cef.domain.fault.LimitException;
import dev.cef.domain.fault.Text;
import dev.cef.domain.fault.Words;
import dev.cef.domain.language.syntax.AutoFeatures;
import dev.cef.domain.language.syntax.ModelSettings;
import dev.cef.domain.language.syntax.PatternDefinition;
import dev.cef.domain.learning.model.TableForecaster;
import dev.cef.domain.learning.training.Corpus;
import dev.cef.domain.matching.pattern.CompiledPattern;
import dev.cef.domain.port.Background;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Searches one thing at a time: the kind and the features, then the order, then the learner and its smoothing. Each candidate is
 * trained on every fold's other events, and gets the threshold that is best for the folds' forecasts together.
 */
public final class Tuner {
    /**
     * The winner, with nothing but boosted trees' features left to {@code auto}.
     *
     * @param value of the goal, on the folds that chose it
     */
    public record Result(PatternDefinition definition, double value, int skipped) {}

    private record Candidate(CompiledPattern pattern, ModelSettings settings) {}

    /** What a candidate must gain on an earlier and simpler one. */
    private static final double MARGIN = 0.002;

    private static final List<String> ORDERS = List.of("1", "2", "3", "4", "6", "8", "12", "20");

    private final EvaluationPlan plan;
    private final Goal goal;
    private final Background background;
    private final BooleanSupplier hasTime;
    private final Consumer<String> progress;
    private final IdentityHashMap<CompiledPattern, List<ModelLearner>> learners = new IdentityHashMap<>();
    private List<Fold> folds = List.of();
    private @Nullable Candidate best;
    private Goal.Cut bestCut = new Goal.Cut(1, Double.NEGATIVE_INFINITY);
    private int tried;
    private int skipped;

    /** {@code hasTime} is asked before each candidate but the first; {@code progress} is told of each in a line. */
    public Tuner(
            EvaluationPlan plan, Goal goal, Background background, BooleanSupplier hasTime, Consumer<String> progress) {
        this.plan = plan;
        this.goal = goal;
        this.background = background;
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
        folds = plan.cut(widest, log);
        List<Text> given =
                all.stream().filter(entry -> !AutoFeatures.isAuto(entry)).toList();
        ModelSettings asked = widest.definition().model();
        boolean auto = asked.kind() == ModelSettings.Kind.AUTO;
        if (!asked.kind().isTable() && (!auto || asked.scope() == ModelSettings.Scope.GLOBAL)) {
            Stream.of(all, given)
                    .distinct()
                    .forEach(features ->
                            attempt(new Candidate(widest.withFeatures(features), asked.with("kind", "boosted"))));
        }
        if (asked.kind().isTable() || (auto && TableForecaster.whyNot(widest).isEmpty())) {
            Stream.of(given, all.stream().filter(AutoFeatures::isAuto).toList(), all, List.<Text>of())
                    .distinct()
                    .forEach(features -> attempt(
                            new Candidate(widest.withFeatures(features), auto ? asked.with("kind", "tree") : asked)));
        }
        Candidate chosen = leader();
        if (chosen.settings().kind().hasOrder()) {
            ORDERS.forEach(order ->
                    attempt(new Candidate(chosen.pattern(), chosen.settings().with("order", order))));
        }
        if (chosen.settings().kind().hasLearner()) {
            smoothings(leader().settings()).forEach(settings -> attempt(new Candidate(chosen.pattern(), settings)));
        }
        // Boosted trees make their features anew at each training, so 'auto' stays among those.
        PatternDefinition definition = chosen.settings().kind().isTable()
                ? new ModelLearner(leader().pattern(), List.of(log), background)
                        .learn(leader().settings(), done -> {})
                        .forecaster()
                        .model()
                        .pattern()
                : chosen.pattern().withModel(chosen.settings()).definition();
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

    private void attempt(Candidate candidate) {
        if (tried > 0 && !hasTime.getAsBoolean()) {
            skipped++;
            return;
        }
        tried++;
        try {
            List<ModelLearner> own = learners.computeIfAbsent(
                    candidate.pattern(),
                    pattern -> folds.stream()
                            .map(fold -> new ModelLearner(pattern, fold.training(), background))
                            .toList());
            Ranking ranking = Ranking.pooled(IntStream.range(0, folds.size())
                    .mapToObj(fold -> Replay.of(
                                    own.get(fold)
                                            .learn(candidate.settings(), done -> {})
                                            .forecaster(),
                                    folds.get(fold))
                            .ranking(plan.band())));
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
