package dev.cef.runtime.deployment;

import dev.cef.domain.event.Input;
import dev.cef.domain.event.Schema;
import dev.cef.domain.event.live.HeldEvent;
import dev.cef.domain.event.live.LiveState;
import dev.cef.domain.fault.Words;
import dev.cef.domain.learning.adapt.Adaptation;
import dev.cef.runtime.CallException;
import dev.cef.runtime.CallException.Reason;
import dev.cef.v1.Counts;
import dev.cef.v1.DeployResponse;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A deployment's next state, built beside the one that runs, and what the change does to its episodes. */
record DeploymentChange(
        DeploymentState next, DeployResponse.Change change, int kept, int dropped, List<String> warnings) {
    static DeploymentChange first(DeploymentPlan plan, Planner planner) {
        var state = new DeploymentState(plan, planner, 1, Counts.newBuilder(), new AlertRing(0), new Producers());
        return new DeploymentChange(state, DeployResponse.Change.CHANGE_CREATED, 0, 0, List.of());
    }

    /** The state that follows on the old one, with no episodes yet. */
    static DeploymentState successor(DeploymentState old, DeploymentPlan plan, Planner planner) {
        return new DeploymentState(plan, planner, old.revision + 1, old.counts, old.alerts, old.producers);
    }

    /** For a successor that has been given the old state's episodes. */
    static DeploymentChange swapped(DeploymentState old, DeploymentState next) {
        moveWaiting(old.run, next.run);
        return new DeploymentChange(
                next, DeployResponse.Change.CHANGE_SWAPPED, old.run.engine.liveKeys(), 0, warnings(old.run, next.run));
    }

    /** Leaves the old state as it is. */
    static DeploymentChange from(DeploymentState old, DeploymentPlan plan, Planner planner, boolean mayDrop) {
        DeploymentEngine before = old.run;
        int open = before.engine.liveKeys();
        if (plan.definition().equals(before.plan.definition())) {
            return new DeploymentChange(old, DeployResponse.Change.CHANGE_NONE, open, 0, List.of());
        }
        boolean same = plan.fingerprint() == before.plan.fingerprint();
        boolean sameStream = plan.sharesKeyAndTime(before.plan);
        if (!same && !mayDrop && (sameStream ? open : before.load()) > 0) {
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
        DeploymentState next = successor(old, plan, planner);
        if (same) {
            Adaptation learned = before.engine.adaptation();
            if (learned != null
                    && next.run.engine.adaptation() != null
                    && plan.definition()
                            .getModel()
                            .equals(before.plan.definition().getModel())) {
                next.run.engine.restoreAdaptation(learned.save());
            }
            next.run.engine.takeOver(before.engine);
            return swapped(old, next);
        }
        if (sameStream) {
            next.run.engine.advanceTo(before.engine.time());
        }
        moveWaiting(before, next.run);
        return new DeploymentChange(next, DeployResponse.Change.CHANGE_RESTARTED, 0, open, warnings(before, next.run));
    }

    private static void moveWaiting(DeploymentEngine before, DeploymentEngine after) {
        if (after.plan.sharesKeyAndTime(before.plan)) {
            after.resume(moved(before.order().state(), before.engine.schema(), after.engine.schema()));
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
        double threshold = after.plan.pattern().definition().forecast().threshold();
        long fallen = after.engine
                .keysAtRisk()
                .filter(key -> after.engine.probability(key) < threshold)
                .count();
        return fallen == 0
                ? List.of()
                : List.of(
                        "the new model puts " + Words.count(fallen, "key")
                                + " below its threshold that the old one had at risk; features that are new have no history yet");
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

    /** The waiting events in the new columns. A value that the old plan did not read is missing. */
    private static LiveState moved(LiveState state, Schema from, Schema to) {
        int[] numbers = to.columnsIn(from.inputs(), Input.Kind::hasNumbers);
        int[] texts = to.columnsIn(from.inputs(), Input.Kind::hasTexts);
        UnaryOperator<HeldEvent> move = event -> {
            List<Double> newNumbers = new ArrayList<>();
            List<@Nullable String> newTexts = new ArrayList<>();
            for (int column = 0; column < numbers.length; column++) {
                newNumbers.add(
                        numbers[column] < 0 ? Double.NaN : event.numbers().get(numbers[column]));
                newTexts.add(texts[column] < 0 ? null : event.texts().get(texts[column]));
            }
            return new HeldEvent(event.key(), event.time(), event.origin(), newNumbers, newTexts);
        };
        HeldEvent suspect = state.suspect();
        return new LiveState(
                state.clock(),
                state.soleOrigin(),
                state.waiting().stream().map(move).toList(),
                suspect == null ? null : move.apply(suspect));
    }
}
