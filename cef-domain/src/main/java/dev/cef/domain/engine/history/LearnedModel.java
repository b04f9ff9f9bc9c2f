package dev.cef.domain.engine.history;

import dev.cef.domain.learning.model.Forecaster;

/**
 * A model that was just trained, ready to run, and the size of the history that went into it.
 *
 * @param choice for {@code kind: auto}, which kind it chose and why; else empty
 */
public record LearnedModel(Forecaster forecaster, long events, long episodes, long matches, String choice) {
    public LearnedModel chosen(String why) {
        return new LearnedModel(forecaster, events, episodes, matches, why);
    }
}
