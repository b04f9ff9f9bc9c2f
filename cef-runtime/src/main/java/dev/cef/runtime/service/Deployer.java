package dev.cef.runtime.service;

import com.google.protobuf.ByteString;
import dev.cef.application.ModelTraining;
import dev.cef.application.TrainingResult;
import dev.cef.runtime.CallException;
import dev.cef.runtime.ServiceLimit;
import dev.cef.runtime.ServiceLimits;
import dev.cef.runtime.deployment.Planner;
import dev.cef.v1.DeployRequest;
import dev.cef.v1.DeployResponse;
import dev.cef.v1.TrainResponse;
import dev.cef.v1.TrainStart;
import java.util.concurrent.Semaphore;
import java.util.function.BooleanSupplier;

/** Compiles, trains and deploys. That work is heavy, so only a few calls at once get a turn. */
final class Deployer {
    private final Planner planner;
    private final Deployments deployments;
    private final ServiceLimits limits;
    private final Semaphore turns;

    Deployer(Planner planner, Deployments deployments, ServiceLimits limits) {
        this.planner = planner;
        this.deployments = deployments;
        this.limits = limits;
        turns = new Semaphore((int) limits.get(ServiceLimit.BUILDS));
    }

    Planner planner() {
        return planner;
    }

    void takeTurn() {
        deployments.checkRunning();
        if (!turns.tryAcquire()) {
            throw limits.exceeded(ServiceLimit.BUILDS, "try again later");
        }
    }

    void endTurn() {
        turns.release();
    }

    DeployResponse deploy(DeployRequest request) {
        return deployments.deploy(planner.plan(request), request.getOptions().getDropEpisodes());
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
