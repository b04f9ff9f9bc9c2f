package dev.cef.runtime.service;

import com.google.protobuf.ByteString;
import dev.cef.application.ModelTraining;
import dev.cef.application.TrainingResult;
import dev.cef.runtime.CallException;
import dev.cef.runtime.MemoryBudget;
import dev.cef.runtime.ServiceLimit;
import dev.cef.runtime.ServiceLimits;
import dev.cef.runtime.deployment.DeploymentCalls;
import dev.cef.runtime.deployment.DeploymentPlan;
import dev.cef.runtime.deployment.Planner;
import dev.cef.runtime.deployment.Succession;
import dev.cef.v1.DeployRequest;
import dev.cef.v1.DeployResponse;
import dev.cef.v1.Deployment;
import dev.cef.v1.DropCandidateRequest;
import dev.cef.v1.PromoteRequest;
import dev.cef.v1.RollbackRequest;
import dev.cef.v1.SetThresholdRequest;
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
        if (request.getCandidate()) {
            DeploymentPlan plan = planner.plan(request);
            return deployments.change(plan.namespace(), plan.name(), runner -> new DeploymentCalls(runner).offer(plan));
        }
        return deployments.deploy(plan(request), request.getOptions().getDropEpisodes());
    }

    DeployResponse rollback(RollbackRequest request) {
        return deployments.change(request.getNamespace(), request.getName(), runner -> {
            DeploymentCalls.Target target = new DeploymentCalls(runner)
                    .rollbackTarget(request.getRevision())
                    .join();
            return runner.replace(
                    new Succession(plan(target.definition()), request.getDropEpisodes(), target.revision()));
        });
    }

    DeployResponse setThreshold(SetThresholdRequest request) {
        return deployments.change(
                request.getNamespace(),
                request.getName(),
                runner -> runner.replace(new Succession(
                        plan(new DeploymentCalls(runner)
                                .withThreshold(request.getThreshold())
                                .join()),
                        false,
                        0)));
    }

    DeployResponse promote(PromoteRequest request) {
        return deployments.change(
                request.getNamespace(),
                request.getName(),
                runner -> runner.replace(new DeploymentCalls(runner).promotion().join()));
    }

    Deployment dropCandidate(DropCandidateRequest request) {
        return deployments.change(
                request.getNamespace(), request.getName(), runner -> new DeploymentCalls(runner).dropCandidate());
    }

    private DeploymentPlan plan(DeployRequest request) {
        DeploymentPlan running = deployments.planOf(planner.definition(request));
        return running != null ? running : planner.plan(request);
    }

    /** The model is deployed from its bytes, just as a restart will load it. */
    TrainResponse train(TrainingRequests history, TrainStart start, BooleanSupplier abandoned) {
        TrainingResult trained =
                ModelTraining.train(planner.loader(), history.plan().pattern(), history);
        if (abandoned.getAsBoolean()) {
            throw CallException.stopping();
        }
        ByteString model = ByteString.copyFrom(trained.toBytes());
        DeployResponse.Builder deployed = DeployResponse.newBuilder();
        if (start.getUse() == TrainStart.Use.USE_RETURN) {
            history.report().setModel(model);
        } else {
            deployed.mergeFrom(deploy(DeployRequest.newBuilder()
                    .setNamespace(start.getNamespace())
                    .setModel(model)
                    .setOptions(start.getOptions())
                    .setCandidate(start.getUse() == TrainStart.Use.USE_CANDIDATE)
                    .build()));
        }
        deployed.addAllWarnings(trained.warnings(" in the history", ""));
        return history.report()
                .setDeployed(deployed)
                .setMatches(trained.matches())
                .build();
    }
}
