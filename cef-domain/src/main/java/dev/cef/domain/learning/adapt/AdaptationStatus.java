package dev.cef.domain.learning.adapt;

/**
 * How an adapting model is doing.
 *
 * @param scored how many forecasts were sampled and have a known outcome
 * @param brier their Brier score, in which older ones weigh less; 0 while there are none
 * @param ece their expected calibration error, weighted in the same way
 * @param takeovers how often a rebuilt model has replaced the one in use
 * @param drifts how often the stream was found to have changed
 * @param driftStep the number of steps at which that was last found
 * @param drifting whether the model is still adapting to that change
 */
public record AdaptationStatus(
        long scored, double brier, double ece, long takeovers, long drifts, long driftStep, boolean drifting) {}
