package dev.cef.domain.evaluation;

import dev.cef.domain.event.EventBatch;
import dev.cef.domain.learning.chain.Chain;
import dev.cef.domain.learning.model.TableForecaster;
import dev.cef.domain.matching.column.CurrentBatch;
import dev.cef.domain.matching.pipeline.Pipeline;
import dev.cef.domain.matching.pipeline.Stepper;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.IntSupplier;

/** What each event's symbol cost a table's model, in bits, given that an event came and not the episode's end. */
final class SymbolCosts implements Stepper {
    private final TableForecaster forecaster;
    private final DoubleConsumer bits;
    private final int[] minterms = new int[EventBatch.CAPACITY];
    private final int[] bins = new int[EventBatch.CAPACITY];
    private final int[] symbols = new int[EventBatch.CAPACITY];

    private SymbolCosts(TableForecaster forecaster, DoubleConsumer bits) {
        this.forecaster = forecaster;
        this.bits = bits;
    }

    /** By step of the held-out events. */
    static double[] of(TableForecaster forecaster, Fold fold) {
        double[] costs = new double[fold.heldOut().size()];
        IntSupplier steps = fold.heldOut().forecasts();
        Pipeline pipeline = new Pipeline(
                forecaster.pattern(),
                forecaster.pattern().featureTerms(),
                List.of(),
                new SymbolCosts(forecaster, cost -> {
                    int step = steps.getAsInt();
                    if (step >= 0) {
                        costs[step] = cost;
                    }
                }));
        fold.replayed().read(pipeline.schema(), pipeline);
        return costs;
    }

    @Override
    public void step(Pipeline pipeline, int from, int to) {
        CurrentBatch rows = pipeline.rows();
        Chain chain = forecaster.chain();
        forecaster.pattern().minterms().classify(pipeline.registers(), rows.batch(), minterms, from, to);
        forecaster.alphabet().encode(pipeline.registers(), minterms, bins, symbols, from, to);
        for (int row = from; row < to; row++) {
            int before = rows.indexes()[row] == 1
                    ? forecaster.table().moves().start(rows.batch().keys()[row])
                    : (int) pipeline.episodes().state(rows.slots()[row]);
            bits.accept(-Math.log(chain.distribution(before)[symbols[row]] / (1 - chain.ending(before))) / Math.log(2));
            pipeline.episodes().setState(rows.slots()[row], chain.next(before, symbols[row]));
        }
    }
}
