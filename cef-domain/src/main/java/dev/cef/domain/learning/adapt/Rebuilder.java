package dev.cef.domain.learning.adapt;

import dev.cef.domain.fault.Limit;
import dev.cef.domain.fault.Limits;
import dev.cef.domain.language.syntax.ModelSettings;
import dev.cef.domain.learning.markov.CounterSuffixTree;
import dev.cef.domain.learning.markov.Learner;
import dev.cef.domain.learning.markov.PredictionTree;
import dev.cef.domain.learning.model.TableForecaster;
import dev.cef.domain.learning.model.TableModel;
import java.util.Arrays;

/** Builds models from new counts, with a trained model's symbols and settings. It is immutable. */
final class Rebuilder {
    /** A changed stream may need longer contexts than the training data did. */
    private static final int LEAST_ORDER = 3;

    private final TableForecaster trained;
    private final Limits limits;
    private final PackedWindows windows;
    private final ModelSettings settings;
    private final WindowCounts prior = new WindowCounts();

    Rebuilder(TableForecaster trained, PackedWindows windows, Limits limits) {
        this.trained = trained;
        this.windows = windows;
        this.limits = limits;
        TableModel model = trained.model();
        ModelSettings own = model.pattern().model();
        int order = model.order();
        int wanted = own.kind().hasLearner() ? Math.max(order, Math.min(LEAST_ORDER, limits.get(Limit.ORDER))) : order;
        settings = own.with("order", String.valueOf(Math.min(wanted, windows.capacity() - 1)));
        model.counts().forEach((context, symbol, count) -> {
            long before = Arrays.stream(context).asLongStream().reduce(0, (all, next) -> windows.push(all, (int) next));
            prior.add(windows.push(before, symbol) & mask(), count);
        });
    }

    PackedWindows windows() {
        return windows;
    }

    int order() {
        return settings.order();
    }

    /** A mask that keeps the symbols of a window that a rebuilt model can use. */
    long mask() {
        return windows.mask(settings.order() + 1);
    }

    /** The trained model's counts. The caller must not change them. */
    WindowCounts prior() {
        return prior;
    }

    /** A tree is enough to score a candidate, and far cheaper to build than a forecaster. */
    PredictionTree tree(WindowCounts counts) {
        int symbols = trained.model().vocabulary().size();
        return PredictionTree.learn(
                unpack(counts),
                symbols,
                settings.order(),
                Learner.of(settings, symbols),
                kept -> limits.check(Limit.STATES, kept, settings.place("order"), "lower the order"));
    }

    TableForecaster forecaster(WindowCounts counts) {
        TableModel model = trained.model();
        return TableForecaster.of(
                model.withSettings(model.pattern().forecast(), settings).withCounts(unpack(counts)),
                trained.pattern(),
                "the adapted model",
                limits);
    }

    private CounterSuffixTree unpack(WindowCounts counts) {
        CounterSuffixTree tree = new CounterSuffixTree(settings.order());
        for (int i = 0; i < counts.size(); i++) {
            tree.add(windows.context(counts.window(i)), windows.newest(counts.window(i)), counts.weight(i));
        }
        return tree;
    }
}
