package dev.cef.runtime.service;

import com.google.protobuf.ByteString;
import dev.cef.application.ModelTraining;
import dev.cef.application.TrainingResult;
import dev.cef.runtime.CallException;
import dev.cef.runtime.MemoryBudget;
import dev.cef.runtime.ServiceLimit;
import dev.cef.runtime.ServiceLimits;
import dev.cef.runtime.deployment.DeploymentPlan;
import dev.cef.runtime.deployment.Planner;
import dev.cef.v1.DeployRequest;
import dev.cef.v1.DeployResponse;
import dev.cef.v1.TrainResponse;
import dev.cef.v1.TrainStart;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BooleanSupplier;

/** Compiles, trains and deploys. That work is heavy, so only a few calls at once get a turn. Each namespace has its own turns, and its Train calls, which may idle, have theirs. */
final class Deployer {
    private final Planner planner;
    private final Deployments deployments;
    private final ServiceLimits limits;
    private final Map<Turn, Integer> turns = new HashMap<>();

    record Turn(String namespace, boolean trains) {}

    Deployer(Planner planner, Deployments deployments, ServiceLimits limits) {
        this.planner = planner;
        this.deployments = deployments;
        this.limits = limits;
    }

    Planner planner() {
        return planner;
    }

    MemoryBudget budget() {
        return deployments.budget();
    }

    synchronized Turn takeTurn(String namespace, boolean trains) {
        deployments.checkRunning();
        Turn turn = new Turn(Planner.namespace(namespace), trains);
        if (turns.getOrDefault(turn, 0) >= limits.get(ServiceLimit.BUILDS)) {
            throw limits.exceeded(ServiceLimit.BUILDS, "try again later");
        }
        turns.merge(turn, 1, Integer::sum);
        return turn;
    }

    synchronized void endTurn(Turn turn) {
        turns.merge(turn, -1, Integer::sum);
        turns.remove(turn, 0);
    }

    DeployResponse deploy(DeployRequest request) {
        DeploymentPlan running = deployments.planOf(planner.definition(request));
        return deployments.deploy(
                running != null ? running : planner.plan(request),
                request.getOptions().getDropEpisodes());
    }

    /** The model is deployed from its bytes, just as a restart will load it. */
    TrainResponse train(TrainingRequests history, TrainStart start, BooleanSupplier abandoned) {
        TrainingResult trained =
                ModelTraining.train(planner.loader(), history.plan().pattern(), history);
        if (abandoned.getAsBoolean()) {
            throw CallException.stopping();
        }
        DeployResponse.Builder deployed = deploy(DeployRequest.newBuilder()
                        .setNamespace(start.getNamespace())
                        .setModel(ByteString.copyFrom(trained.toBytes()))
                        .setOptions(start.getOptions())
                        .build())
                .toBuilder();
        deployed.addAllWarnings(trained.warnings(" in the history", ""));
        return history.report()
                .setDeployed(deployed)
                .setMatches(trained.matches())
                .build();
    }
}
