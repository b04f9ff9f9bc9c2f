package dev.cef.runtime.deployment;

import static java.util.Objects.requireNonNull;

import dev.cef.domain.event.Input;
import dev.cef.domain.fault.Words;
import dev.cef.domain.learning.adapt.Adaptation;
import dev.cef.domain.monitor.KeyMonitor;
import dev.cef.runtime.CallException;
import dev.cef.runtime.CallException.Reason;
import dev.cef.runtime.ServiceLimits;
import dev.cef.v1.DeployOptions;
import dev.cef.v1.DeployResponse;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A deployment's next state, built beside the one that runs, and what the change does to its episodes. */
record DeploymentChange(
        DeploymentState next, DeployResponse.Change change, int kept, int dropped, List<String> warnings) {
    static DeploymentChange first(DeploymentPlan plan, Planner planner, ServiceLimits limits) {
        var state = new DeploymentState(plan, planner, RevisionList.first(), Lasting.empty(plan, planner, limits));
        return new DeploymentChange(state, DeployResponse.Change.CHANGE_CREATED, 0, 0, List.of());
    }

    /** The state that follows on the old one, with no episodes yet. A candidate that still fits runs on. */
    static DeploymentState successor(DeploymentState old, Succession wanted, Planner planner) {
        var next = new DeploymentState(
                wanted.plan(), planner, old.revisions.next(old.asRevision(), wanted.restores()), old.lasting);
        if (wanted.promoted() == null && wanted.plan().fingerprint() == old.run.plan.fingerprint()) {
            next.setCandidate(old.run.candidate());
        }
        return next;
    }

    /** For a successor that has been given the old state's episodes. The score goes on for as long as the model is the same. */
    static DeploymentChange swapped(DeploymentState old, DeploymentState next, Succession wanted) {
        moveWaiting(old.run, next.run);
        KeyMonitor monitor = wanted.source(old).monitor();
        boolean sameModel = wanted.promoted() != null
                || wanted.plan()
                        .definition()
                        .getModel()
                        .equals(old.run.plan.definition().getModel());
        if (monitor != null) {
            monitor.save(piece -> next.run.engine.restoreMonitor(piece, sameModel));
        }
        return new DeploymentChange(
                next, DeployResponse.Change.CHANGE_SWAPPED, old.run.engine.liveKeys(), 0, warnings(old.run, next.run));
    }

    /** Gives the state a candidate, which starts from its episodes. */
    static DeploymentChange candidate(DeploymentState state, DeploymentPlan offered) {
        DeploymentEngine run = state.run;
        DeployOptions asked = offered.definition().getOptions();
        DeployOptions.Builder options = run.plan.definition().getOptions().toBuilder()
                .clearThreshold()
                .setAdapt(asked.getAdapt())
                .setHalfLife(asked.getHalfLife());
        DeploymentPlan plan = new DeploymentPlan(
                offered.definition().toBuilder()
                        .setOptions(asked.hasThreshold() ? options.setThreshold(asked.getThreshold()) : options)
                        .build(),
                offered.run());
        if (plan.fingerprint() != run.plan.fingerprint() || !plan.sharesKeyAndTime(run.plan)) {
            throw new CallException(
                    Reason.CONFLICT,
                    "the candidate's pattern matches differently from the deployed " + Words.quote(plan.name())
                            + ", so their forecasts cannot be compared; train it with the same pattern, or deploy it under another name");
        }
        Candidate candidate = new Candidate(plan, state.lasting.limits());
        requireNonNull(candidate.engine()).takeOver(run.engine);
        state.setCandidate(candidate);
        Optional.ofNullable(run.engine.monitor()).ifPresent(monitor -> monitor.mark(run.engine.time()));
        List<String> more =
                run
                        .schema()
                        .inputs()
                        .subList(run.engine.schema().firstCopied(), run.schema().firstCopied())
                        .stream()
                        .map(Input::name)
                        .distinct()
                        .toList();
        return new DeploymentChange(
                state,
                DeployResponse.Change.CHANGE_CANDIDATE,
                run.engine.liveKeys(),
                0,
                more.isEmpty()
                        ? List.of()
                        : List.of("the candidate also reads " + Words.list(more)
                                + ", missing wherever a feed does not send that; start a running 'cef send' again"));
    }

    /** Leaves the old state as it is. */
    static DeploymentChange from(DeploymentState old, Succession wanted, Planner planner) {
        DeploymentPlan plan = wanted.plan();
        DeploymentEngine before = old.run;
        int open = before.engine.liveKeys();
        if (wanted.promoted() == null && plan.definition().equals(before.plan.definition())) {
            return new DeploymentChange(old, DeployResponse.Change.CHANGE_NONE, open, 0, List.of());
        }
        boolean same = plan.fingerprint() == before.plan.fingerprint();
        boolean sameStream = plan.sharesKeyAndTime(before.plan);
        if (!same && !wanted.mayDrop() && (sameStream ? open : before.load()) > 0) {
            throw new CallException(
                    Reason.CONFLICT,
                    "the new " + Words.quote(plan.name())
                            + " matches differently, or keeps other measures or events, and would drop the open episodes ("
                            + open
                            + (sameStream
                                    ? ")"
                                    : ") and waiting events (" + before.order().held() + ")")
                            + "; end them first, set drop_episodes (--drop-episodes), or deploy it under another name");
        }
        DeploymentState next = successor(old, wanted, planner);
        if (same) {
            Adaptation learned = before.engine.adaptation();
            if (learned != null
                    && wanted.promoted() == null
                    && next.run.engine.adaptation() != null
                    && plan.definition()
                            .getModel()
                            .equals(before.plan.definition().getModel())) {
                next.run.engine.restoreAdaptation(learned.save());
            }
            next.run.engine.advanceTo(before.engine.time());
            wanted.source(old).keys().forEach(key -> wanted.takeOver(old, next, key));
            return swapped(old, next, wanted);
        }
        if (sameStream) {
            next.run.engine.advanceTo(before.engine.time());
        }
        moveWaiting(before, next.run);
        List<String> warnings = new ArrayList<>(warnings(before, next.run));
        if (before.candidate() != null) {
            warnings.add("the candidate was dropped, since it is for the pattern that was replaced");
        }
        return new DeploymentChange(next, DeployResponse.Change.CHANGE_RESTARTED, 0, open, warnings);
    }

    private static void moveWaiting(DeploymentEngine before, DeploymentEngine after) {
        if (after.plan.sharesKeyAndTime(before.plan)) {
            after.resume(WaitingEvents.moved(before.order().state(), before.schema(), after.schema()));
        }
    }

    private static List<String> warnings(DeploymentEngine before, DeploymentEngine after) {
        if (!after.plan.run().forecasts()) {
            return before.plan.run().forecasts()
                    ? List.of(
                            Words.quote(after.plan.name())
                                    + " had a model, and a pattern alone only detects: its forecasts and their alerts have stopped; deploy the model to have them back")
                    : List.of();
        }
        double threshold = after.plan.threshold();
        boolean sameModel = after.plan
                .definition()
                .getModel()
                .equals(before.plan.definition().getModel());
        long fallen = after.engine
                .keysAtRisk()
                .filter(key -> after.engine.probability(key) < threshold)
                .count();
        List<String> warnings = new ArrayList<>();
        if (fallen > 0 && !sameModel) {
            warnings.add("the new model puts " + Words.count(fallen, "key")
                    + " below its threshold that the old one had at risk; if it is the worse one, roll back");
        }
        if (after.engine.keysWithoutHistory() > 0) {
            warnings.add("some features of the new model have no history for "
                    + Words.count(after.engine.keysWithoutHistory(), "key")
                    + ", so it may miss a new risk until they have had more events; keys at risk keep their risk meanwhile."
                    + " A model that has run as a candidate has its history");
        }
        return warnings;
    }

    DeployResponse response() {
        return DeployResponse.newBuilder()
                .setDeployment(next.describe())
                .setChange(change)
                .setEpisodesKept(kept)
                .setEpisodesDropped(dropped)
                .addAllWarnings(next.run.plan.pattern().warnings())
                .addAllWarnings(warnings)
                .build();
    }
}
