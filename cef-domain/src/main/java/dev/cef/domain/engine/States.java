package dev.cef.domain.engine;

import dev.cef.domain.forecast.Forecast;
import dev.cef.domain.learning.model.Forecaster;
import org.jspecify.annotations.Nullable;

/** Translates between the states of one run's table and what they mean. Without a model, they are the automaton's. */
final class States {
    private final @Nullable Forecaster forecaster;
    private final long symbols;

    States(@Nullable Forecaster forecaster) {
        this.forecaster = forecaster;
        symbols = forecaster == null ? 0 : forecaster.alphabet().fingerprint();
    }

    /** Equal for two models whose contexts mean the same. */
    long symbols() {
        return symbols;
    }

    int dfaState(int state) {
        return forecaster == null ? state : forecaster.chain().dfaState(state);
    }

    int[] history(int state) {
        return forecaster == null ? new int[0] : forecaster.chain().history(state);
    }

    int find(String key, int dfaState, int[] history) {
        return forecaster == null
                ? dfaState
                : forecaster
                        .chain()
                        .find(forecaster.chain().part(forecaster.table().start(key)), dfaState, history);
    }

    @Nullable
    Forecast forecast(int state) {
        return forecaster == null ? null : forecaster.table().forecast(state);
    }
}
