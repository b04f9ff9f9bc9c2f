package dev.cef.adapters.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.protobuf.Message;
import dev.cef.domain.language.syntax.SettingValues;
import dev.cef.runtime.DeploymentService;
import dev.cef.runtime.ServiceLimits;
import dev.cef.runtime.access.Grants;
import dev.cef.runtime.access.Right;
import dev.cef.runtime.deployment.Planner;
import dev.cef.v1.AcknowledgeRequest;
import dev.cef.v1.DeployRequest;
import dev.cef.v1.DeployResponse;
import dev.cef.v1.Deployment;
import dev.cef.v1.DescribeRequest;
import dev.cef.v1.DropCandidateRequest;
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
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Every route, and the handlers of those that are one call of the runtime. */
record Routes(DeploymentService service, Documents documents, ServiceLimits limits) {
    private static final String NAMESPACE = "/v1/namespaces/{namespace}";
    private static final String ONE = NAMESPACE + "/deployments/{name}";
    private static final String LINES = "application/x-ndjson";
    private static final String BYTES = "application/octet-stream";

    List<Route> all() {
        List<Route> api = new ArrayList<>();
        api.add(raw(
                "GET",
                "/v1/openapi.json",
                null,
                "This description.",
                Route.JSON,
                call -> call.reply.send(200, Route.JSON, OpenApi.of(api))));
        api.add(raw(
                "GET",
                "/v1/namespaces",
                Right.READ,
                "The namespaces that the token may read, each with its `name` and the token's `right`.",
                Route.JSON,
                this::namespaces));
        api.addAll(deployments());
        api.addAll(keys());
        api.addAll(models());
        return Stream.concat(api.stream(), PageFiles.routes().stream()).toList();
    }

    private List<Route> deployments() {
        return List.of(
                json(
                        "GET",
                        NAMESPACE + "/deployments",
                        Right.READ,
                        "Lists the deployments.",
                        ListResponse.getDefaultInstance(),
                        call -> service.list(ListRequest.newBuilder()
                                .setNamespace(call.namespace())
                                .build())),
                json(
                                "PUT",
                                ONE,
                                Right.ADMIN,
                                "Deploys a pattern file or a model file. A pattern that names files comes as JSON, with `pattern` and `files`.",
                                DeployResponse.getDefaultInstance(),
                                call -> service.deploy(DeployBodies.request(call, documents)
                                                .build())
                                        .join())
                        .with(DeployBodies.OPTIONS)
                        .taking("application/yaml", BYTES, Route.JSON),
                json(
                        "GET",
                        ONE,
                        Right.READ,
                        "Describes a deployment.",
                        Deployment.getDefaultInstance(),
                        call -> service.describe(
                                named(call, DescribeRequest.newBuilder()).build())),
                json(
                        "DELETE",
                        ONE,
                        Right.ADMIN,
                        "Removes a deployment, with all of its state.",
                        RemoveResponse.getDefaultInstance(),
                        call -> service.remove(
                                        named(call, RemoveRequest.newBuilder()).build())
                                .join()),
                raw(
                                "POST",
                                ONE + "/events",
                                Right.WRITE,
                                "Takes events, and answers with the records of `cef forecast` once they are on the disk.",
                                LINES,
                                call -> new EventsCall(call, service, documents).run())
                        .with(EventsCall.OPTIONS)
                        .taking("text/csv", LINES, Route.JSON),
                raw(
                                "GET",
                                ONE + "/alerts",
                                Right.READ,
                                "Matches and alerts as server-sent events, which resume by `Last-Event-ID`.",
                                AlertStream.TYPE,
                                AlertStream.handler(service, documents, limits))
                        .with(List.of("emit", "after", "throttle")),
                json(
                                "POST",
                                ONE + "/time",
                                Right.ADMIN,
                                "Sets the stream's time, back too.",
                                Deployment.getDefaultInstance(),
                                this::setTime)
                        .with(List.of("time")),
                raw(
                                "POST",
                                NAMESPACE + "/try",
                                Right.WRITE,
                                "Runs a `pattern` over `events`, a file in base64, and keeps nothing. Gives `matches`, the first `records`, and `notes`.",
                                Route.JSON,
                                new TrialRoute(documents))
                        .with(TrialRoute.OPTIONS)
                        .taking(Route.JSON));
    }

    private List<Route> keys() {
        String acknowledged = ONE + "/keys/{key}/acknowledgement";
        return List.of(
                json(
                                "GET",
                                ONE + "/keys",
                                Right.READ,
                                "The open keys most at risk, the highest first.",
                                TopResponse.getDefaultInstance(),
                                call -> service.top(named(call, TopRequest.newBuilder())
                                                .setTop((int) Math.min(Integer.MAX_VALUE, call.count("top")))
                                                .build())
                                        .join())
                        .with(List.of("top")),
                json(
                                "GET",
                                ONE + "/keys/{key}",
                                Right.READ,
                                "A key's state, its forecast with the reasons, and its latest forecasts.",
                                PeekResponse.getDefaultInstance(),
                                call -> service.peek(named(call, PeekRequest.newBuilder())
                                                .setKey(call.key())
                                                .build())
                                        .join())
                        .with(List.of("key")),
                json(
                                "PUT",
                                acknowledged,
                                Right.WRITE,
                                "Acknowledges the key's alert, until it ends.",
                                PeekResponse.getDefaultInstance(),
                                call -> acknowledge(call, false))
                        .with(List.of("key")),
                json(
                                "DELETE",
                                acknowledged,
                                Right.WRITE,
                                "Takes that back.",
                                PeekResponse.getDefaultInstance(),
                                call -> acknowledge(call, true))
                        .with(List.of("key")));
    }

    private List<Route> models() {
        DeployResponse changed = DeployResponse.getDefaultInstance();
        return List.of(
                json(
                        "GET",
                        ONE + "/score",
                        Right.READ,
                        "How past forecasts turned out, and those of the candidate.",
                        ForecastScore.getDefaultInstance(),
                        call -> service.score(
                                        named(call, ScoreRequest.newBuilder()).build())
                                .join()),
                json(
                        "GET",
                        ONE + "/revisions",
                        Right.READ,
                        "The last ten revisions, the one that runs first.",
                        RevisionsResponse.getDefaultInstance(),
                        call -> service.revisions(named(call, RevisionsRequest.newBuilder())
                                        .build())
                                .join()),
                raw(
                        "GET",
                        ONE + "/revisions/{revision}/model",
                        Right.READ,
                        "A revision's model file, or its pattern file if it had no model.",
                        BYTES,
                        this::model),
                json(
                                "POST",
                                ONE + "/rollback",
                                Right.ADMIN,
                                "Deploys an earlier revision again: by default the one before.",
                                changed,
                                this::rollback)
                        .with(List.of("revision", "drop-episodes"))
                        .taking(Route.JSON),
                json(
                                "POST",
                                ONE + "/threshold",
                                Right.ADMIN,
                                "Makes a revision of the same model with another threshold.",
                                changed,
                                call -> service.setThreshold(named(call, SetThresholdRequest.newBuilder())
                                                .setThreshold(call.probability("threshold")
                                                        .orElseThrow(() -> new HttpFault(
                                                                400, "give the new threshold, as in ?threshold=0.7")))
                                                .build())
                                        .join())
                        .with(List.of("threshold")),
                json(
                                "PUT",
                                ONE + "/candidate",
                                Right.ADMIN,
                                "Runs a model file beside the deployed one. It is scored, and tells no one.",
                                changed,
                                call -> service.deploy(DeployBodies.request(call, documents)
                                                .setCandidate(true)
                                                .build())
                                        .join())
                        .with(List.of("threshold", "adapt", "half-life"))
                        .taking(BYTES),
                json(
                        "DELETE",
                        ONE + "/candidate",
                        Right.ADMIN,
                        "Drops the candidate.",
                        Deployment.getDefaultInstance(),
                        call -> service.dropCandidate(named(call, DropCandidateRequest.newBuilder())
                                        .build())
                                .join()),
                json(
                        "POST",
                        ONE + "/promote",
                        Right.ADMIN,
                        "Deploys the candidate.",
                        changed,
                        call -> service.promote(
                                        named(call, PromoteRequest.newBuilder()).build())
                                .join()));
    }

    private void namespaces(HttpCall call) {
        SortedSet<String> names = new TreeSet<>(service.namespaces());
        names.addAll(call.grants.rights().keySet());
        names.removeIf(name -> name.equals(Grants.EVERYWHERE) || !call.grants.allow(Right.READ, name));
        if (names.isEmpty()) {
            names.add(Planner.namespace(""));
        }
        call.reply.send(200, Route.JSON, line(MessageJson.object(json -> {
            json.writeArrayFieldStart("namespaces");
            for (String name : names) {
                json.writeStartObject();
                json.writeStringField("name", name);
                json.writeStringField(
                        "right",
                        SettingValues.word(Stream.of(Right.ADMIN, Right.WRITE)
                                .filter(right -> call.grants.allow(right, name))
                                .findFirst()
                                .orElse(Right.READ)));
                json.writeEndObject();
            }
            json.writeEndArray();
        })));
    }

    private Message acknowledge(HttpCall call, boolean withdraw) {
        return service.acknowledge(named(call, AcknowledgeRequest.newBuilder())
                        .setKey(call.key())
                        .setWithdraw(withdraw)
                        .build())
                .join();
    }

    private Message setTime(HttpCall call) {
        long nanos;
        try {
            nanos = Duration.between(Instant.EPOCH, Instant.parse(call.options.getOrDefault("time", "")))
                    .toNanos();
        } catch (java.time.DateTimeException | ArithmeticException e) {
            throw new HttpFault(400, "give a time from 1678 to 2261, as in ?time=2024-05-13T14:30:00Z");
        }
        return service.setTime(
                        named(call, SetTimeRequest.newBuilder()).setTime(nanos).build())
                .join();
    }

    private void model(HttpCall call) {
        DeployRequest deployed = service.getRevision(named(call, GetRevisionRequest.newBuilder())
                        .setRevision(HttpCall.count("the revision", call.variable("revision")))
                        .build())
                .join();
        call.reply.send(
                200,
                BYTES,
                (deployed.hasModel()
                                ? deployed.getModel()
                                : deployed.getPattern().getTextBytes())
                        .toByteArray());
    }

    /** The revision may come in the body too, as {@code {"revision": 3}}. */
    private Message rollback(HttpCall call) {
        String inBody = call.body.length == 0
                ? null
                : JsonBody.read(call.body, List.of("revision")).get("revision");
        return service.rollback(named(call, RollbackRequest.newBuilder())
                        .setRevision(inBody == null ? call.count("revision") : HttpCall.count("revision", inBody))
                        .setDropEpisodes(call.isOn("drop-episodes"))
                        .build())
                .join();
    }

    /** Every request about one deployment has these two fields. */
    static <B extends Message.Builder> B named(HttpCall call, B request) {
        request.setField(request.getDescriptorForType().findFieldByName("namespace"), call.namespace());
        request.setField(request.getDescriptorForType().findFieldByName("name"), call.name());
        return request;
    }

    static byte[] line(String json) {
        return (json + "\n").getBytes(UTF_8);
    }

    private static Route json(
            String method, String path, Right right, String summary, Message form, Function<HttpCall, Message> answer) {
        return new Route(
                method,
                path,
                right,
                summary,
                List.of(),
                List.of(),
                Route.JSON,
                form.getDescriptorForType(),
                call -> call.reply.send(200, Route.JSON, line(MessageJson.of(answer.apply(call)))));
    }

    static Route raw(
            String method,
            String path,
            @Nullable Right right,
            String summary,
            String type,
            Consumer<HttpCall> handler) {
        return new Route(method, path, right, summary, List.of(), List.of(), type, null, handler);
    }
}
