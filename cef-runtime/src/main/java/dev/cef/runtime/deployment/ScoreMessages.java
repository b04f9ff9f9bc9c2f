package dev.cef.runtime.deployment;

import dev.cef.domain.engine.Engine;
import dev.cef.domain.monitor.KeyMonitor;
import dev.cef.domain.monitor.OutcomeTally;
import dev.cef.v1.CandidateStatus;
import dev.cef.v1.ForecastScore;
import dev.cef.v1.PromisedScore;
import java.util.Locale;
import java.util.function.DoubleConsumer;

/** A deployment's live scores as messages, with the sentences that judge them. */
final class ScoreMessages {
    /** Fewer forecasts than this are too few to judge by, since those before one match are all right or all wrong together. */
    private static final int ENOUGH = 1000;

    private static final double LARGE_ECE = 0.1;
    private static final double LARGE_SHORTFALL = 0.25;

    /** The squared error beyond the promised one that a few unlucky matches cannot explain. */
    private static final double MANY_SURPRISES = 50;

    /** Brier scores that differ by less than this share are alike. */
    private static final double TIE = 0.02;

    private ScoreMessages() {}

    /** {@code exact} takes a pass over the sampled keys, to judge the forecasts of the silent ones. */
    static ForecastScore of(DeploymentEngine run, boolean exact) {
        KeyMonitor monitor = run.engine.monitor();
        OutcomeTally total = total(run.engine, exact);
        ForecastScore.Builder score = measures(total, run.engine);
        if (monitor != null) {
            score.setWarning(warning(monitor.recent()));
        }
        Candidate candidate = run.candidate();
        if (candidate != null) {
            score.setCandidate(status(candidate, run, monitor == null ? total : total.since(monitor.marked()), exact));
        }
        return score.build();
    }

    private static CandidateStatus.Builder status(
            Candidate candidate, DeploymentEngine run, OutcomeTally deployed, boolean exact) {
        CandidateStatus.Builder status = CandidateStatus.newBuilder().setFailure(candidate.failure());
        Engine engine = candidate.engine();
        DeploymentPlan plan = candidate.plan;
        if (engine == null || plan == null) {
            return status.setVerdict("the candidate has stopped");
        }
        OutcomeTally own = total(engine, exact);
        boolean sameQuestion = run.plan.run().forecasts() && plan.window().equals(run.plan.window());
        return status.setModelSummary(plan.run().describe())
                .setThreshold(plan.threshold())
                .setScore(measures(own, engine))
                .setDeployed(measures(deployed, run.engine))
                .setVerdict(
                        sameQuestion
                                ? verdict(own, deployed)
                                : "there is no deployed model with the same 'within' to compare it with");
    }

    private static OutcomeTally total(Engine engine, boolean exact) {
        KeyMonitor monitor = engine.monitor();
        return monitor == null ? new OutcomeTally() : exact ? monitor.totalAt(engine.time()) : monitor.total();
    }

    private static ForecastScore.Builder measures(OutcomeTally tally, Engine engine) {
        KeyMonitor monitor = engine.monitor();
        ForecastScore.Builder score = ForecastScore.newBuilder()
                .setScored(tally.scored())
                .setSampledShare(monitor == null ? 1 : monitor.sampledShare());
        set(tally.brier(), score::setBrier);
        set(tally.ece(), score::setEce);
        set(tally.precision(), score::setPrecision);
        set(tally.recall(), score::setRecall);
        set(tally.announced(), score::setAnnounced);
        set(tally.leadEvents(), score::setLeadEvents);
        set(engine.schema().timed() ? tally.leadSeconds() : Double.NaN, score::setLeadSeconds);
        PromisedScore.Builder promised = score.getPromisedBuilder();
        set(tally.promisedBrier(), promised::setBrier);
        set(tally.promisedPrecision(), promised::setPrecision);
        set(tally.promisedRecall(), promised::setRecall);
        tally.calibration()
                .forEach(bin -> score.addCalibrationBuilder()
                        .setForecasts(bin.forecasts())
                        .setPredicted(bin.predicted())
                        .setObserved(bin.observed()));
        return score;
    }

    private static void set(double value, DoubleConsumer field) {
        if (Double.isFinite(value)) {
            field.accept(value);
        }
    }

    private static String warning(OutcomeTally recent) {
        boolean surprised = recent.brier() > 2 * recent.promisedBrier()
                && (recent.brier() - recent.promisedBrier()) * (double) recent.scored() >= MANY_SURPRISES;
        boolean criesWolf =
                recent.positives() >= ENOUGH / 4 && recent.precision() < recent.promisedPrecision() - LARGE_SHORTFALL;
        if (recent.scored() < ENOUGH || !(surprised || criesWolf || recent.ece() > LARGE_ECE)) {
            return "";
        }
        return String.format(
                Locale.ROOT,
                "the forecasts do not keep what training promised: the last %,d have a Brier score of %.3f against a promised %.3f, and a calibration error of %.3f;"
                        + " train a candidate on recent events, or roll back",
                recent.scored(),
                recent.brier(),
                recent.promisedBrier(),
                recent.ece());
    }

    private static String verdict(OutcomeTally candidate, OutcomeTally deployed) {
        if (Math.min(candidate.scored(), deployed.scored()) < ENOUGH) {
            return "too few forecasts have been scored to compare the two";
        }
        double gain = deployed.brier() - candidate.brier();
        return String.format(
                Locale.ROOT,
                "the candidate is %s the deployed model (Brier score %.4f against %.4f)",
                Math.abs(gain) <= TIE * deployed.brier() ? "about as good as" : gain > 0 ? "better than" : "worse than",
                candidate.brier(),
                deployed.brier());
    }
}
