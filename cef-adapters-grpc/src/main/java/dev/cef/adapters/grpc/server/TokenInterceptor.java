package dev.cef.adapters.grpc.server;

import dev.cef.domain.fault.Words;
import dev.cef.domain.language.syntax.SettingValues;
import dev.cef.runtime.ReceivedRequest;
import dev.cef.runtime.access.BearerTokens;
import dev.cef.runtime.access.Grants;
import dev.cef.runtime.access.Right;
import dev.cef.runtime.deployment.Planner;
import dev.cef.v1.AcknowledgeRequest;
import dev.cef.v1.DeployRequest;
import dev.cef.v1.DescribeRequest;
import dev.cef.v1.DropCandidateRequest;
import dev.cef.v1.FeedRequest;
import dev.cef.v1.ForecastingGrpc;
import dev.cef.v1.GetRevisionRequest;
import dev.cef.v1.ListRequest;
import dev.cef.v1.PeekRequest;
import dev.cef.v1.PromoteRequest;
import dev.cef.v1.RemoveRequest;
import dev.cef.v1.RevisionsRequest;
import dev.cef.v1.RollbackRequest;
import dev.cef.v1.ScoreRequest;
import dev.cef.v1.SetThresholdRequest;
import dev.cef.v1.SetTimeRequest;
import dev.cef.v1.TopRequest;
import dev.cef.v1.TrainRequest;
import dev.cef.v1.WatchRequest;
import io.grpc.ForwardingServerCall.SimpleForwardingServerCall;
import io.grpc.Metadata;
import io.grpc.MethodDescriptor;
import io.grpc.ServerCall;
import io.grpc.ServerCallHandler;
import io.grpc.ServerInterceptor;
import io.grpc.Status;
import io.grpc.health.v1.HealthGrpc;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** Lets a call through only if its token has the call's right in the namespace that it names. Unlisted calls are denied. */
final class TokenInterceptor implements ServerInterceptor {
    /** Probes carry no token, and learn only that the server is up. */
    static final String PROBE = HealthGrpc.getCheckMethod().getFullMethodName();

    private static final Metadata.Key<String> AUTHORIZATION =
            Metadata.Key.of("authorization", Metadata.ASCII_STRING_MARSHALLER);

    /** These tell nothing of any namespace. */
    private static final Set<String> FOR_ANY_TOKEN = Set.of(
            "grpc.health.v1.Health/Watch",
            "grpc.reflection.v1.ServerReflection/ServerReflectionInfo",
            "grpc.reflection.v1alpha.ServerReflection/ServerReflectionInfo");

    private static final Map<String, Rule> RULES = Map.ofEntries(
            rule(ForecastingGrpc.getDeployMethod(), Right.ADMIN, DeployRequest.class, DeployRequest::getNamespace),
            rule(ForecastingGrpc.getListMethod(), Right.READ, ListRequest.class, ListRequest::getNamespace),
            rule(ForecastingGrpc.getDescribeMethod(), Right.READ, DescribeRequest.class, DescribeRequest::getNamespace),
            rule(ForecastingGrpc.getRemoveMethod(), Right.ADMIN, RemoveRequest.class, RemoveRequest::getNamespace),
            rule(
                    ForecastingGrpc.getFeedMethod(),
                    Right.WRITE,
                    FeedRequest.class,
                    request -> request.hasOpen() ? request.getOpen().getNamespace() : null),
            rule(ForecastingGrpc.getTopMethod(), Right.READ, TopRequest.class, TopRequest::getNamespace),
            rule(
                    ForecastingGrpc.getAcknowledgeMethod(),
                    Right.WRITE,
                    AcknowledgeRequest.class,
                    AcknowledgeRequest::getNamespace),
            rule(ForecastingGrpc.getScoreMethod(), Right.READ, ScoreRequest.class, ScoreRequest::getNamespace),
            rule(
                    ForecastingGrpc.getRevisionsMethod(),
                    Right.READ,
                    RevisionsRequest.class,
                    RevisionsRequest::getNamespace),
            rule(
                    ForecastingGrpc.getGetRevisionMethod(),
                    Right.READ,
                    GetRevisionRequest.class,
                    GetRevisionRequest::getNamespace),
            rule(
                    ForecastingGrpc.getRollbackMethod(),
                    Right.ADMIN,
                    RollbackRequest.class,
                    RollbackRequest::getNamespace),
            rule(
                    ForecastingGrpc.getSetThresholdMethod(),
                    Right.ADMIN,
                    SetThresholdRequest.class,
                    SetThresholdRequest::getNamespace),
            rule(ForecastingGrpc.getPromoteMethod(), Right.ADMIN, PromoteRequest.class, PromoteRequest::getNamespace),
            rule(
                    ForecastingGrpc.getDropCandidateMethod(),
                    Right.ADMIN,
                    DropCandidateRequest.class,
                    DropCandidateRequest::getNamespace),
            rule(ForecastingGrpc.getSetTimeMethod(), Right.ADMIN, SetTimeRequest.class, SetTimeRequest::getNamespace),
            rule(ForecastingGrpc.getWatchMethod(), Right.READ, WatchRequest.class, WatchRequest::getNamespace),
            rule(ForecastingGrpc.getPeekMethod(), Right.READ, PeekRequest.class, PeekRequest::getNamespace),
            rule(
                    ForecastingGrpc.getTrainMethod(),
                    Right.ADMIN,
                    TrainRequest.class,
                    request -> request.hasStart() ? request.getStart().getNamespace() : null));

    private final BearerTokens tokens;

    /** Null for a message that names no namespace. */
    private interface Naming<T> {
        @Nullable
        String namespace(T message);
    }

    private record Rule(Right right, Naming<Object> naming) {}

    TokenInterceptor(BearerTokens tokens) {
        this.tokens = tokens;
    }

    @Override
    public <Q, R> ServerCall.Listener<Q> interceptCall(
            ServerCall<Q, R> call, Metadata headers, ServerCallHandler<Q, R> next) {
        String method = call.getMethodDescriptor().getFullMethodName();
        String authorization = headers.get(AUTHORIZATION);
        headers.discardAll(AUTHORIZATION);
        if (method.equals(PROBE)) {
            return next.startCall(call, headers);
        }
        Grants grants = tokens.grants(authorization);
        if (grants == null) {
            return refuse(
                    call,
                    Status.UNAUTHENTICATED.withDescription((authorization == null
                                    ? "this server needs a token"
                                    : "this server does not know the token")
                            + "; send one of its own as the metadata 'authorization: Bearer TOKEN'"));
        }
        if (FOR_ANY_TOKEN.contains(method)) {
            return next.startCall(call, headers);
        }
        Rule rule = RULES.get(method);
        if (rule == null) {
            return refuse(call, Status.PERMISSION_DENIED.withDescription("no token allows this call"));
        }
        if (!grants.allowSomewhere(rule.right())) {
            return refuse(call, denied(rule, ""));
        }
        ServerCall<Q, R> once = new ClosedOnce<>(call);
        return new Checked<>(once, next.startCall(once, headers), rule, grants);
    }

    static <Q> ServerCall.Listener<Q> refuse(ServerCall<Q, ?> call, Status status) {
        call.close(status, new Metadata());
        return new ServerCall.Listener<>() {};
    }

    private static Status denied(Rule rule, String where) {
        return Status.PERMISSION_DENIED.withDescription("the token lacks the right '" + SettingValues.word(rule.right())
                + "'" + where + "; use one that has it");
    }

    private static <Q> Map.Entry<String, Rule> rule(
            MethodDescriptor<Q, ?> method, Right right, Class<Q> type, Naming<Q> naming) {
        return Map.entry(
                method.getFullMethodName(), new Rule(right, message -> naming.namespace(type.cast(bare(message)))));
    }

    private static Object bare(Object message) {
        return message instanceof ReceivedRequest received ? received.request() : message;
    }

    /** The guard and the service may each end a call, from different threads. */
    private static final class ClosedOnce<Q, R> extends SimpleForwardingServerCall<Q, R> {
        private final AtomicBoolean closed = new AtomicBoolean();

        ClosedOnce(ServerCall<Q, R> call) {
            super(call);
        }

        @Override
        public void close(Status status, Metadata trailers) {
            if (!closed.getAndSet(true)) {
                super.close(status, trailers);
            }
        }
    }

    /** To the service, a call that is refused here looks cancelled. */
    private static final class Checked<Q> extends ServerCall.Listener<Q> {
        private final ServerCall<Q, ?> call;
        private final Rule rule;
        private final Grants grants;
        private ServerCall.Listener<Q> service;
        private boolean named;

        Checked(ServerCall<Q, ?> call, ServerCall.Listener<Q> service, Rule rule, Grants grants) {
            this.call = call;
            this.service = service;
            this.rule = rule;
            this.grants = grants;
        }

        @Override
        public void onMessage(Q message) {
            Status status = check(rule.naming().namespace(message));
            if (status.isOk()) {
                service.onMessage(message);
            } else {
                ServerCall.Listener<Q> refused = service;
                service = refuse(call, status);
                refused.onCancel();
            }
        }

        @Override
        public void onHalfClose() {
            service.onHalfClose();
        }

        @Override
        public void onCancel() {
            service.onCancel();
        }

        @Override
        public void onComplete() {
            service.onComplete();
        }

        @Override
        public void onReady() {
            service.onReady();
        }

        private Status check(@Nullable String given) {
            if (given == null) {
                return named
                        ? Status.OK
                        : Status.INVALID_ARGUMENT.withDescription(
                                "the first request names no namespace; begin Feed with 'open', and Train with 'start'");
            }
            named = true;
            String namespace = Planner.namespace(given);
            return grants.allow(rule.right(), namespace)
                    ? Status.OK
                    : denied(rule, " in the namespace " + Words.quote(namespace));
        }
    }
}
