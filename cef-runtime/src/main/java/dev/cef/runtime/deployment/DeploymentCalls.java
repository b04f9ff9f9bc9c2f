package dev.cef.runtime.deployment;

import dev.cef.domain.fault.Words;
import dev.cef.runtime.Backlog;
import dev.cef.runtime.CallException;
import dev.cef.runtime.ServerLog;
import dev.cef.runtime.Subscription;
import dev.cef.runtime.stored.Entry;
import dev.cef.runtime.stored.PastRevision;
import dev.cef.v1.AcknowledgeRequest;
import dev.cef.v1.DeployRequest;
import dev.cef.v1.DeployResponse;
import dev.cef.v1.Deployment;
import dev.cef.v1.ForecastScore;
import dev.cef.v1.PeekResponse;
import dev.cef.v1.RevisionsResponse;
import dev.cef.v1.TopResponse;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** The calls on one deployment that read its keys, its score and its revisions, or change little. None keeps its caller waiting. */
public final class DeploymentCalls {
    /** An earlier revision that is to be deployed again. */
    public record Target(long revision, DeployRequest definition) {}

    private final DeploymentRunner runner;

    public DeploymentCalls(DeploymentRunner runner) {
        this.runner = runner;
    }

    public CompletableFuture<PeekResponse> peek(String key) {
        return runner.read(state -> state.run.keys.peek(key));
    }

    public CompletableFuture<TopResponse> top(int count) {
        return runner.readAhead(state -> state.run.keys.top(count));
    }

    public CompletableFuture<ForecastScore> score() {
        return runner.read(state -> {
            if (state.run.candidate() == null) {
                requireModel(state, "score");
            }
            return ScoreMessages.of(state.run, true);
        });
    }

    public CompletableFuture<PeekResponse> acknowledge(AcknowledgeRequest request) {
        return runner.read(state -> {
            if (!request.getWithdraw() && !state.run.engine.isAlerting(request.getKey())) {
                throw new CallException(
                        CallException.Reason.CONFLICT,
                        "the key " + Words.quote(request.getKey())
                                + " has no alert to acknowledge; it may just have ended");
            }
            runner.record(Entry.newBuilder().setAcknowledge(request).build());
            return state.run.keys.peek(request.getKey());
        });
    }

    public CompletableFuture<Deployment> setTime(long time) {
        return runner.read(state -> {
            if (!state.run.engine.schema().timed()) {
                throw new CallException(
                        CallException.Reason.CONFLICT, "the pattern has no time to set; name its field under 'time'");
            }
            runner.record(Entry.newBuilder().setSetTime(time).build());
            ServerLog.note(state.run.plan.title() + ": its time was set to " + Instant.EPOCH.plusNanos(time));
            return runner.describe();
        });
    }

    public CompletableFuture<RevisionsResponse> revisions() {
        return runner.read(state -> RevisionsResponse.newBuilder()
                .addRevisions(state.asRevision().getAbout())
                .addAllRevisions(state.revisions.past().stream()
                        .map(PastRevision::getAbout)
                        .toList())
                .build());
    }

    /** 0 is the one that runs. */
    public CompletableFuture<DeployRequest> definition(long revision) {
        return runner.read(state -> definition(state, revision));
    }

    /** 0 is the one before. */
    public CompletableFuture<Target> rollbackTarget(long revision) {
        return runner.read(state -> revision == 0
                ? new Target(state.revisions.previous(), state.revisions.definition(state.revisions.previous()))
                : new Target(revision, definition(state, revision)));
    }

    public CompletableFuture<DeployRequest> withThreshold(double threshold) {
        return runner.read(state -> {
            requireModel(state, "threshold");
            DeployRequest.Builder changed = state.run.plan.definition().toBuilder();
            changed.getOptionsBuilder().setThreshold(threshold);
            return changed.build();
        });
    }

    public CompletableFuture<Succession> promotion() {
        return runner.read(state -> {
            Candidate candidate = requireCandidate(state);
            if (candidate.plan == null || candidate.engine() == null) {
                throw new CallException(
                        CallException.Reason.CONFLICT,
                        "the candidate has stopped: " + candidate.failure() + "; drop it, or offer another");
            }
            return new Succession(candidate.plan, false, 0, candidate);
        });
    }

    public CompletableFuture<DeployResponse> offer(DeploymentPlan candidate) {
        return runner.change(state -> DeploymentChange.candidate(state, candidate), true);
    }

    public CompletableFuture<Deployment> dropCandidate() {
        return runner.change(
                        state -> {
                            requireCandidate(state);
                            state.setCandidate(null);
                            return new DeploymentChange(state, DeployResponse.Change.CHANGE_CANDIDATE, 0, 0, List.of());
                        },
                        false)
                .thenApply(DeployResponse::getDeployment);
    }

    public Backlog backlog(Subscription subscription) {
        return new Backlog() {
            @Override
            public Deployment deployment() {
                return runner.describe();
            }

            @Override
            public List<Notice> next(int most) {
                return runner.outbox().next(subscription.id(), most);
            }

            @Override
            public Object identity() {
                return runner;
            }

            @Override
            public void delivered(long position, String failure) {
                runner.note(Entry.newBuilder()
                        .setDelivered(runner.outbox().delivered(subscription.id(), position, failure))
                        .build());
            }

            @Override
            public CompletableFuture<List<String>> alerting() {
                return runner.read(state -> state.run.engine.keysAtRisk().toList());
            }
        };
    }

    private static DeployRequest definition(DeploymentState state, long revision) {
        return revision == 0 || revision == state.revisions.current().getRevision()
                ? state.run.plan.definition()
                : state.revisions.definition(revision);
    }

    private static Candidate requireCandidate(DeploymentState state) {
        Candidate candidate = state.run.candidate();
        if (candidate == null) {
            throw new CallException(
                    CallException.Reason.CONFLICT,
                    Words.quote(state.run.plan.name())
                            + " has no candidate; offer one, as with 'cef deploy MODEL --candidate'");
        }
        return candidate;
    }

    private static void requireModel(DeploymentState state, String wanted) {
        if (!state.run.plan.run().forecasts()) {
            throw new CallException(
                    CallException.Reason.CONFLICT,
                    Words.quote(state.run.plan.name()) + " only detects, so it has no " + wanted
                            + "; deploy a model of it");
        }
    }
}
