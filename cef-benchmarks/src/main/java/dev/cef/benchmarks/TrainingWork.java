package dev.cef.benchmarks;

import dev.cef.domain.matching.pattern.CompiledPattern;

/** From payments in arrays to a model that is ready to run. */
final class TrainingWork implements Work {
    private final CompiledPattern pattern;
    private final Payments payments;

    TrainingWork(CompiledPattern pattern, Payments payments) {
        this.pattern = pattern;
        this.payments = payments;
    }

    @Override
    public void check() {
        InMemory.forecasting(Models.train(pattern, payments.table()), payments).check();
    }

    @Override
    public long lap() {
        Models.train(pattern, payments.table());
        return payments.size();
    }
}
