package dev.cef.benchmarks;

import dev.cef.v1.EventBatch;
import dev.cef.v1.FeedRequest;
import dev.cef.v1.FeedResponse;
import dev.cef.v1.ForecastingGrpc;
import dev.cef.v1.Opened;
import io.grpc.Server;
import io.grpc.netty.NettyServerBuilder;
import io.grpc.stub.StreamObserver;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;

/**
 * What gRPC alone costs: it parses each batch, and answers on the network thread with the batch's own keys and times,
 * and the same kind and index for every row. It computes nothing and stores nothing.
 */
public final class Echo extends ForecastingGrpc.ForecastingImplBase {
    private Echo() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        Server server = NettyServerBuilder.forAddress(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0))
                .directExecutor()
                .addService(new Echo())
                .build()
                .start();
        System.err.println("listening on localhost:" + server.getPort());
        server.awaitTermination();
    }

    @Override
    public StreamObserver<FeedRequest> feed(StreamObserver<FeedResponse> responses) {
        return new StreamObserver<>() {
            private String name = "";
            private dev.cef.v1.ResultBatch ones = dev.cef.v1.ResultBatch.getDefaultInstance();

            @Override
            public void onNext(FeedRequest request) {
                if (request.hasOpen()) {
                    name = request.getOpen().getDeployments(0);
                    responses.onNext(FeedResponse.newBuilder()
                            .setDeployment(name)
                            .setOpened(Opened.getDefaultInstance())
                            .build());
                } else if (request.hasBatch()) {
                    EventBatch batch = request.getBatch();
                    responses.onNext(FeedResponse.newBuilder()
                            .setDeployment(name)
                            .setThrough(request.getSequence() + batch.getSize() - 1)
                            .setBatch(ones(batch.getSize()).toBuilder()
                                    .setKeys(batch.getKeys())
                                    .addAllTimes(batch.getTimesList()))
                            .build());
                }
            }

            @Override
            public void onError(Throwable failure) {
                // The client has left, and nothing is held for it.
            }

            @Override
            public void onCompleted() {
                responses.onCompleted();
            }

            private dev.cef.v1.ResultBatch ones(int size) {
                if (ones.getForecastCodesCount() != size) {
                    ones = dev.cef.v1.ResultBatch.newBuilder()
                            .addAllForecastCodes(java.util.Collections.nCopies(size, 1))
                            .addAllIndexes(java.util.Collections.nCopies(size, 1L))
                            .build();
                }
                return ones;
            }
        };
    }
}
