package dev.cef.domain.evaluation;

/** Forecasts by what they said at a threshold, and what happened. A measure that they leave undefined is NaN. */
public record Confusion(
        double threshold, long truePositives, long falsePositives, long falseNegatives, long trueNegatives) {
    public double precision() {
        return (double) truePositives / (truePositives + falsePositives);
    }

    public double recall() {
        return (double) truePositives / (truePositives + falseNegatives);
    }

    public double specificity() {
        return (double) trueNegatives / (trueNegatives + falsePositives);
    }

    public double f1() {
        return 2.0 * truePositives / (2 * truePositives + falsePositives + falseNegatives);
    }

    /** Matthews' correlation. It is undefined where all outcomes are alike, and else 0 where all forecasts are. */
    public double mcc() {
        if (truePositives + falseNegatives == 0 || trueNegatives + falsePositives == 0) {
            return Double.NaN;
        }
        double spread = Math.sqrt((double) (truePositives + falsePositives)
                * (truePositives + falseNegatives)
                * (trueNegatives + falsePositives)
                * (trueNegatives + falseNegatives));
        return spread == 0
                ? 0
                : ((double) truePositives * trueNegatives - (double) falsePositives * falseNegatives) / spread;
    }
}
