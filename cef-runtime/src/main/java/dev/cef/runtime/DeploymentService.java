package dev.cef.runtime;

import dev.cef.v1.AcknowledgeRequest;
import dev.cef.v1.DeployRequest;
import dev.cef.v1.DeployResponse;
import dev.cef.v1.Deployment;
import dev.cef.v1.DescribeRequest;
import dev.cef.v1.DropCandidateRequest;
import dev.cef.v1.FeedResponse;
import dev.cef.v1.ForecastScore;
import dev.cef.v1.GetRevisionRequest;
import dev.cef.v1.ListRequest;
import dev.cef.v1.ListResponse;
import dev.cef.v1.PeekRequest;
import dev.cef.v1.PeekResponse;
import dev.cef.v1.PromoteRequest;
import dev.cef.v1.RemoveRequest;
import dev.cef.v1.RemoveResponse;
import dev.cef.v1.RevisionsRequest;
import dev.cef.v1.RevisionsResponse;
import dev.cef.v1.RollbackRequest;
import dev.cef.v1.ScoreRequest;
import dev.cef.v1.SetThresholdRequest;
import dev.cef.v1.SetTimeRequest;
import dev.cef.v1.TopRequest;
import dev.cef.v1.TopResponse;
import dev.cef.v1.TrainRequest;
import dev.cef.v1.TrainResponse;
import dev.cef.v1.WatchRequest;
import dev.cef.v1.WatchResponse;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/**
 * The port through which adapters reach the deployments. Its calls are those of cef.proto, which says what each means.
 *
 * <p>No call blocks, so a network thread may make it. A call fails by throwing, through its future, or through its
 * {@link Caller}; {@link CallException#from} turns any such failure into what the client may be told. The adapter
 * checks the client's rights first.
 */
public interface DeploymentService extends AutoCloseable {
    CompletableFuture<DeployResponse> deploy(DeployRequest request);

    ListResponse list(ListRequest request);

    Deployment describe(DescribeRequest request);

    CompletableFuture<RemoveResponse> remove(RemoveRequest request);

    CompletableFuture<PeekResponse> peek(PeekRequest request);

    CompletableFuture<Deployment> setTime(SetTimeRequest request);

    CompletableFuture<TopResponse> top(TopRequest request);

    CompletableFuture<PeekResponse> acknowledge(AcknowledgeRequest request);

    CompletableFuture<ForecastScore> score(ScoreRequest request);

    CompletableFuture<RevisionsResponse> revisions(RevisionsRequest request);

    CompletableFuture<DeployRequest> getRevision(GetRevisionRequest request);

    CompletableFuture<DeployResponse> rollback(RollbackRequest request);

    CompletableFuture<DeployResponse> setThreshold(SetThresholdRequest request);

    CompletableFuture<DeployResponse> promote(PromoteRequest request);

    CompletableFuture<Deployment> dropCandidate(DropCandidateRequest request);

    /** Those that have a deployment, in order. */
    List<String> namespaces();

    /** One for each deployment that the subscription covers. It must be one that the service was made with. */
    List<Backlog> backlogs(Subscription subscription);

    Call.WithRequests<ReceivedRequest> feed(Caller<FeedResponse> caller);

    Call.WithRequests<TrainRequest> train(Caller<TrainResponse> caller);

    Call watch(WatchRequest request, Caller<WatchResponse> caller);

    /**
     * Takes no more work, answers what it has taken, closes the journals, and ends every stream as {@code STOPPING}.
     * Unlike the calls, it waits until that is done. It may be called again.
     */
    @Override
    void close();
}
