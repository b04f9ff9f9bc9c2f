package dev.cef.domain.learning.training;

import dev.cef.domain.fault.Limit;
import dev.cef.domain.fault.Limits;
import dev.cef.domain.language.syntax.ModelSettings;
import dev.cef.domain.learning.baseline.BaumWelch;
import dev.cef.domain.learning.baseline.HiddenModel;
import dev.cef.domain.learning.markov.CounterSuffixTree;
import dev.cef.domain.learning.markov.OrderSearch;
import dev.cef.domain.learning.model.LearnedCounts;
import dev.cef.domain.learning.model.ModelMerger;
import dev.cef.domain.learning.model.TableModel;
import dev.cef.domain.matching.pattern.CompiledPattern;
import dev.cef.domain.packed.IntList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Learns models from a corpus. */
public final class Trainer {
    /** {@code order: auto} holds out about this many steps, if there are as many, and at least a quarter. */
    private static final int ENOUGH_HELD_OUT = 16_000;

    /** {@code order: auto} looks at no more than this many of the latest steps. */
    private static final int SEARCHED = 400_000;

    /** An unpruned tree grows too fast to search further. */
    private static final int HIGHEST_FULL_ORDER = 8;

    /** A hidden model is fitted to no more than this many of the latest events. */
    private static final int FITTED = 200_000;

    /** A key with fewer events has no model of its own. */
    private static final int LEAST_EVENTS = 16;

    private final Corpus corpus;
    private final Limits limits;

    public Trainer(Corpus corpus, Limits limits) {
        this.corpus = corpus;
        this.limits = limits;
    }

    /** With the settings of the corpus's pattern. */
    public TableModel train() {
        return train(corpus.pattern().definition().model());
    }

    /** Adds the corpus, which has the model's pattern and bins, to a model without hidden states. Its settings stay. */
    public TableModel update(TableModel model) {
        ModelSettings counted = model.pattern()
                .model()
                .with("order", String.valueOf(model.counts().order()))
                .with("scope", model.keys() == null ? "global" : "key");
        TableModel sum = ModelMerger.merge(model, train(counted));
        limits.check(
                Limit.SYMBOLS,
                sum.vocabulary().symbols().size(),
                model.pattern().pattern(),
                "train anew with fewer features");
        return sum;
    }

    public TableModel train(ModelSettings asked) {
        asked.check(limits);
        CompiledPattern pattern = corpus.pattern();
        Timeline timeline = corpus.timeline();
        limits.checkEntries(
                (long) pattern.dfa().states() * corpus.vocabulary().size(),
                pattern.definition().pattern(),
                "use fewer features");
        ModelSettings settings = asked.order() == ModelSettings.AUTO ? search(asked) : asked;
        HiddenModel hidden = settings.kind() == ModelSettings.Kind.HMM
                ? BaumWelch.fit(
                        observations(timeline), settings.hidden(), pattern.dfa().states() + 1, settings.seed())
                : null;
        return new TableModel(
                pattern.toStore().withSettings(pattern.definition().forecast(), settings),
                pattern.files(),
                pattern.plugins(),
                corpus.vocabulary(),
                learn(timeline, settings, hidden),
                settings.scope() == ModelSettings.Scope.KEY ? learnKeys(settings, hidden) : null,
                corpus.times());
    }

    private Map<String, LearnedCounts> learnKeys(ModelSettings settings, @Nullable HiddenModel hidden) {
        Map<String, LearnedCounts> keys = new HashMap<>();
        corpus.timeline().history().byKey().forEach((key, history) -> {
            Timeline own = new Timeline(history, corpus.timeline().automaton());
            if (own.events() >= LEAST_EVENTS) {
                keys.put(key, learn(own, settings, hidden == null ? null : BaumWelch.refit(observations(own), hidden)));
            }
        });
        return keys;
    }

    private LearnedCounts learn(Timeline timeline, ModelSettings settings, @Nullable HiddenModel hidden) {
        return new LearnedCounts(
                count(timeline.history(), settings, settings.order(), 0, timeline.size()),
                StateCounter.count(timeline, corpus.vocabulary().size()),
                hidden);
    }

    private CounterSuffixTree count(SymbolHistory history, ModelSettings settings, int order, int from, int to) {
        return history.count(
                order,
                from,
                to,
                entries -> limits.checkEntries(
                        entries, settings.place("order"), "choose a lower order, or leave it to 'auto'"));
    }

    /** Each episode as the automaton's states, and its end as one more. */
    private static List<int[]> observations(Timeline timeline) {
        Map<Integer, IntList> episodes = new TreeMap<>();
        for (int step = Math.max(0, timeline.size() - FITTED); step < timeline.size(); step++) {
            episodes.computeIfAbsent(timeline.history().episode(step), fresh -> new IntList())
                    .add(
                            timeline.isEvent(step)
                                    ? timeline.state(step)
                                    : timeline.automaton().dfa().states());
        }
        return episodes.values().stream().map(IntList::toArray).toList();
    }

    private ModelSettings search(ModelSettings settings) {
        int order = Math.min(
                settings.kind() == ModelSettings.Kind.FULL ? HIGHEST_FULL_ORDER : OrderSearch.HIGHEST_ORDER,
                limits.get(Limit.ORDER));
        List<HeldOutStretch> stretches = HeldOutStretch.quarters(
                corpus.latest(SEARCHED), corpus.vocabulary().size(), corpus.withinEvents(), ENOUGH_HELD_OUT);
        ModelSettings best = OrderChoice.best(stretches, settings, order, any -> true, limits)
                .settings();
        // In time the chain remembers the last symbol anyway, and a step's duration rests on it: so should its symbol.
        boolean forgets = best.order() == 0
                && order > 0
                && corpus.pattern().definition().forecast().inTime();
        return forgets ? best.with("order", "1") : best;
    }
}
