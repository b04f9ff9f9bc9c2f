package dev.cef.domain.learning.timing;

import java.util.List;

/**
 * What follows one symbol, corrected for the steps that the end of the data cut short (Kaplan and Meier, 1958).
 *
 * @param weights of one completed step in each bucket; long ones weigh more, since more of them were cut short
 * @param goesOn the probability that any next step comes at all
 */
record Survival(double[] weights, double goesOn) {
    static Survival of(List<StepTimes.Bucket> buckets) {
        double[] steps = new double[StepTimes.BUCKETS];
        double[] silences = new double[StepTimes.BUCKETS];
        double all = 0;
        for (StepTimes.Bucket bucket : buckets) {
            (bucket.next() == StepTimes.SILENCE ? silences : steps)[bucket.number()] += (double) bucket.count();
            all += (double) bucket.count();
        }
        double[] weights = new double[StepTimes.BUCKETS];
        double waiting = all;
        double silent = 1;
        for (int number = 0; number < weights.length; number++) {
            // A silence says nothing about the steps in its own bucket, which may be longer.
            waiting -= silences[number];
            if (steps[number] > 0) {
                weights[number] = silent / Math.max(waiting, steps[number]);
                silent *= Math.max(0, 1 - steps[number] / waiting);
                waiting -= steps[number];
            }
        }
        // As if one more step had come, so that a few silences do not rule it out.
        return new Survival(weights, 1 - silent * all / (all + 1));
    }
}
