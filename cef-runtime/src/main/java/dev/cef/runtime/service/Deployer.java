package dev.cef.runtime.service;

import com.google.protobuf.ByteString;
import dev.cef.domain.fault.Limits;
import dev.cef.domain.learning.training.Corpus;
import dev.cef.domain.learning.training.Trainer;
import dev.cef.runtime.CallException;
import dev.cef.runtime.deployment.Planner;
import dev.cef.v1.DeployRequest;
import dev.cef.v1.DeployResponse;
import dev.cef.v1.TrainResponse;
import dev.cef.v1.TrainStart;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.function.BooleanSupplier;

/** Compiles, trains and deploys. That work is heavy, so only a few calls at once get a turn. */
final class Deployer {
    private final Planner planner;
    private final Deployments deployments;
    private final int most;
    private final Semaphore turns;

    Deployer(Planner planner, Deployments deployments, int most) {
        this.planner = planner;
        this.deployments = deployments;
        this.most = most;
        turns = new Semaphore(most);
    }

    Planner planner() {
        return planner;
    }

    void takeTurn() {
        deployments.checkRunning();
        if (!turns.tryAcquire()) {
            throw CallException.overLimit(most, "Deploy and Train calls at once", "try again later", "--max-builds");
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
        Limits limits = planner.compiler().limits();
        Corpus corpus = Corpus.record(history.plan().pattern(), List.of(history), limits);
        byte[] model = planner.models().encode(new Trainer(corpus, limits).train());
        if (abandoned.getAsBoolean()) {
            throw CallException.stopping();
        }
        DeployResponse.Builder deployed = deploy(DeployRequest.newBuilder()
                        .setNamespace(start.getNamespace())
                        .setModel(ByteString.copyFrom(model))
                        .setOptions(start.getOptions())
                        .build())
                .toBuilder();
        if (corpus.timeline().matches() == 0) {
            deployed.addWarnings("the pattern never matched in the history, so the forecasts rest on no example");
        }
        return history.report()
                .setDeployed(deployed)
                .setMatches(corpus.timeline().matches())
                .build();
    }
}
