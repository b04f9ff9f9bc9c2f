package dev.cef.domain.learning.model;

import static java.util.Objects.requireNonNull;

import dev.cef.domain.fault.Limit;
import dev.cef.domain.fault.LimitException;
import dev.cef.domain.fault.Limits;
import dev.cef.domain.fault.Text;
import dev.cef.domain.forecast.Distributions;
import dev.cef.domain.language.syntax.ForecastSettings;
import dev.cef.domain.language.syntax.ModelSettings;
import dev.cef.domain.learning.baseline.HiddenModel;
import dev.cef.domain.learning.baseline.MeanWaits;
import dev.cef.domain.learning.baseline.StatePredictor;
import dev.cef.domain.learning.baseline.WindowPredictor;
import dev.cef.domain.learning.chain.Chain;
import dev.cef.domain.learning.chain.PathWalk;
import dev.cef.domain.learning.chain.StateTable;
import dev.cef.domain.learning.chain.SymbolDfa;
import dev.cef.domain.learning.chain.WaitingTimes;
import dev.cef.domain.learning.markov.ContextAutomaton;
import dev.cef.domain.learning.markov.CounterSuffixTree;
import dev.cef.domain.learning.markov.KeyTree;
import dev.cef.domain.learning.markov.Learner;
import dev.cef.domain.learning.markov.PredictionTree;
import dev.cef.domain.learning.markov.Predictor;
import dev.cef.domain.learning.markov.SuffixAutomata;
import dev.cef.domain.learning.markov.SuffixModel;
import dev.cef.domain.learning.timing.LastSymbol;
import dev.cef.domain.learning.timing.TimeGrid;
import dev.cef.domain.learning.timing.TimedWaits;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.LongConsumer;

/** Makes each kind of model out of what training learned. All kinds end as a {@link Predictor}, and so as a table. */
final class ModelKinds {

    /** A step of a walk costs less than a table's entry, which must be kept. */
    private static final int STEPS_PER_ENTRY = 100;

    private final TableModel model;
    private final ModelSettings settings;
    private final SymbolDfa automaton;
    private final Limits limits;
    private final Text place;
    private final int order;
    private final PredictionTree tree;
    private final StatePredictor states;
    private final List<String> keys;
    private final List<LearnedCounts> parts = new ArrayList<>();

    ModelKinds(TableModel model, SymbolDfa automaton, String name, Limits limits) {
        this.model = model;
        this.automaton = automaton;
        this.limits = limits;
        settings = model.pattern().model();
        place = Text.of("", name);
        int counted = model.counts().order();
        order = settings.kind().hasOrder() ? model.order() : 0;
        if (order > counted) {
            throw settings.place("order")
                    .error(name + " holds counts up to order " + counted
                            + " only; ask for no more, or train again with --order " + order);
        }
        if (settings.scope() == ModelSettings.Scope.KEY && model.keys() == null) {
            throw settings.place("scope")
                    .error(name + " holds nothing about single keys; train again with --scope key");
        }
        Map<String, LearnedCounts> own =
                settings.scope() == ModelSettings.Scope.KEY ? requireNonNull(model.keys()) : Map.of();
        keys = List.copyOf(own.keySet());
        parts.add(model.global());
        parts.addAll(own.values());
        parts.forEach(this::checkFits);
        tree = learn(model.counts());
        states = new StatePredictor(automaton, model.global().states());
    }

    PredictionTree tree() {
        return tree;
    }

    /**
     * In time, a chain also remembers the last symbol, on which a step's duration depends. Where the symbols are too many for
     * that and the model has no context anyway, a duration rests on the step's own symbol alone.
     */
    Chain chain() {
        boolean inTime = model.pattern().forecast().inTime();
        try {
            return chain(inTime);
        } catch (LimitException tooLarge) {
            if (!inTime || order > 0) {
                throw tooLarge;
            }
            return chain(false);
        }
    }

    private Chain chain(boolean withLastSymbol) {
        Chain.Builder chain = new Chain.Builder(automaton, count -> {
            String remedy = remedy() + (keys.isEmpty() ? "" : ", or use --scope global");
            limits.check(Limit.STATES, count, place, remedy);
            limits.checkEntries(
                    count
                            * Math.max(
                                    automaton.symbols(),
                                    model.pattern().forecast().horizon() / 2),
                    place,
                    "shorten the horizon, " + remedy);
        });
        for (int part = 0; part < parts.size(); part++) {
            Predictor predictor = predictor(parts.get(part), part == 0);
            chain.add(withLastSymbol ? new LastSymbol(predictor) : predictor);
        }
        return chain.build();
    }

    StateTable table(Chain chain, boolean endsByTime) {
        ForecastSettings forecast = model.pattern().forecast();
        if (!forecast.inTime()) {
            return StateTable.of(chain, keys, waits(chain), forecast, 0);
        }
        int points = limits.get(Limit.HORIZON);
        if (settings.kind() == ModelSettings.Kind.MEAN) {
            TimeGrid grid = TimeGrid.of(model.times(), forecast, TimeGrid.FINE, points);
            limits.checkEntries((long) chain.states() * grid.points() / 2, place, "shorten the horizon, " + remedy());
            Distributions waits = Distributions.of(
                    chain.states(),
                    () -> MeanWaits.inTime(
                            chain,
                            parts.stream().map(LearnedCounts::states).toList(),
                            model.times().mean(),
                            grid));
            return StateTable.of(chain, keys, waits, forecast, grid.cell());
        }
        TimedWaits plan = TimedWaits.plan(chain, model.times(), forecast, endsByTime, points);
        Distributions waits = Distributions.of(
                chain.states(),
                () -> plan.solve(work -> limits.checkEntries(
                        work / STEPS_PER_ENTRY, place, "shorten 'within' or the horizon, " + remedy())));
        return StateTable.of(chain, keys, waits, forecast, plan.grid().cell());
    }

    private Distributions waits(Chain chain) {
        ForecastSettings forecast = model.pattern().forecast();
        return switch (settings.kind()) {
            case MEAN ->
                Distributions.of(
                        chain.states(),
                        () -> MeanWaits.of(
                                chain,
                                parts.stream().map(LearnedCounts::states).toList(),
                                forecast.within(),
                                forecast.horizon()));
            case PATHS ->
                Distributions.of(
                        chain.states(),
                        () -> PathWalk.waits(
                                chain,
                                forecast.horizon(),
                                settings.cutOff(),
                                steps -> limits.checkEntries(
                                        steps / STEPS_PER_ENTRY,
                                        place,
                                        "choose a higher cut-off, a lower order or --model tree")));
            default ->
                new Distributions(
                        chain.states(),
                        forecast.horizon(),
                        (from, to) -> WaitingTimes.exact(chain, forecast.horizon(), from, to));
        };
    }

    private String remedy() {
        return (order > 0 ? "lower the order, prune harder or " : "") + "use fewer features";
    }

    private Predictor predictor(LearnedCounts known, boolean global) {
        if (!settings.kind().hasOrder()) {
            StatePredictor own = global ? states : new StatePredictor(states, known.states());
            return settings.kind() == ModelSettings.Kind.HMM ? new WindowPredictor(automaton, hidden(known), own) : own;
        }
        LongConsumer check = entries -> limits.checkEntries(entries, place, remedy());
        SuffixModel contexts = global ? tree : new KeyTree(tree, learn(known.counts()), known.counts());
        List<int[]> labels = settings.kind() == ModelSettings.Kind.EMBEDDING
                ? SuffixAutomata.labels(contexts, automaton.symbols(), check)
                : contexts.labels();
        return new ContextAutomaton(contexts, labels, check);
    }

    private PredictionTree learn(CounterSuffixTree counts) {
        int symbols = model.vocabulary().size();
        return PredictionTree.learn(
                counts,
                symbols,
                order,
                Learner.of(settings, symbols),
                nodes -> limits.check(Limit.STATES, nodes, place, remedy()));
    }

    private HiddenModel hidden(LearnedCounts known) {
        if (known.hidden() == null) {
            throw settings.place("kind")
                    .error(place.source().name() + " holds no hidden model; train again with --model hmm");
        }
        return known.hidden();
    }

    private void checkFits(LearnedCounts known) {
        int count = automaton.dfa().states();
        if (known.states().rows().keySet().stream().anyMatch(state -> state >= count)
                || (known.hidden() != null && known.hidden().observations() != count + 1)) {
            throw place.error("its states do not fit its pattern; train it again");
        }
    }
}
