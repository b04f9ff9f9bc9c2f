package dev.cef.adapters.grpc.server;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.Message;
import dev.cef.v1.FeedRequest;
import dev.cef.v1.ForecastingGrpc;
import dev.cef.v1.Open;
import dev.cef.v1.TrainRequest;
import dev.cef.v1.TrainStart;
import io.grpc.Channel;
import io.grpc.MethodDescriptor;
import io.grpc.Status;
import io.grpc.Status.Code;
import io.grpc.health.v1.HealthCheckRequest;
import io.grpc.health.v1.HealthGrpc;
import io.grpc.reflection.v1.ServerReflectionGrpc;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TokenInterceptorTest {
    private static final String FILE = """
            cef-tokens 1
            sea read sea-read-0123456789
            sea write sea-write-0123456789
            sea admin sea-admin-0123456789
            bank admin bank-admin-0123456789
            bank admin mixed-0123456789
            sea read mixed-0123456789
            default read default-0123456789
            * read everywhere-0123456789
            """;

    private Loopback loopback;
    private Channel channel;

    @BeforeEach
    void start(@TempDir Path folder) throws IOException {
        loopback = new Loopback(Loopback.access(Files.writeString(folder.resolve("tokens"), FILE)));
        channel = loopback.channel();
    }

    @AfterEach
    void stop() {
        loopback.close();
    }

    @Test
    void everyCallNeedsItsRightInItsNamespaceBeforeTheServiceSeesIt() {
        String read = "List Describe Watch Peek Top Score Revisions GetRevision";
        String write = read + " Feed Acknowledge";
        String admin = write + " Deploy Remove SetTime Train Rollback SetThreshold Promote DropCandidate";
        Map<String, String> allowed = Map.of(
                "sea-read",
                read,
                "mixed",
                read,
                "everywhere",
                read,
                "sea-write",
                write,
                "sea-admin",
                admin,
                "bank-admin",
                "",
                "default",
                "");
        for (MethodDescriptor<?, ?> method :
                ForecastingGrpc.getServiceDescriptor().getMethods()) {
            Message request = request(method.getBareMethodName(), "sea");
            for (Channel stranger : List.of(
                    channel,
                    as("wrong"),
                    Loopback.with(channel, "Bearer "),
                    Loopback.with(channel, "sea-admin-0123456789"))) {
                expect(stranger, method, request, Code.UNAUTHENTICATED);
            }
            allowed.forEach((token, calls) -> expect(
                    as(token),
                    method,
                    request,
                    List.of(calls.split(" ")).contains(method.getBareMethodName()) ? Code.OK : Code.PERMISSION_DENIED));
        }
    }

    @Test
    void anEmptyNamespaceIsTheDefaultOneAndAStarIsNoWildcardInARequest() {
        expect(as("default"), ForecastingGrpc.getListMethod(), request("List", ""), Code.OK);
        for (String namespace : List.of("", "*", "SEA", "sea ")) {
            expect(
                    as("sea-admin"),
                    ForecastingGrpc.getListMethod(),
                    request("List", namespace),
                    Code.PERMISSION_DENIED);
        }
    }

    @Test
    void aCallWithoutARuleIsDenied() {
        expect(as("sea-admin"), Loopback.UNLISTED, request("List", "sea"), Code.PERMISSION_DENIED);
    }

    @Test
    void aStreamNamesItsNamespaceFirstAndCannotChangeToAnother() throws InterruptedException {
        FeedRequest event = FeedRequest.newBuilder().setEndEpisode("k").build();
        expect(as("sea-admin"), ForecastingGrpc.getFeedMethod(), event, Code.INVALID_ARGUMENT);
        expect(
                as("sea-admin"),
                ForecastingGrpc.getTrainMethod(),
                TrainRequest.getDefaultInstance(),
                Code.INVALID_ARGUMENT);
        Status status = Loopback.call(
                as("sea-write"),
                ForecastingGrpc.getFeedMethod(),
                request("Feed", "sea"),
                event,
                request("Feed", "bank"),
                event);
        assertThat(status.getCode()).isEqualTo(Code.PERMISSION_DENIED);
        assertThat(loopback.seen).containsExactly(request("Feed", "sea"), event);
        assertThat(loopback.ended.tryAcquire(3, 60, TimeUnit.SECONDS))
                .as("the service is told")
                .isTrue();
    }

    @Test
    void aProbeNeedsNoTokenAndReflectionNeedsAny() {
        assertThat(Loopback.call(channel, HealthGrpc.getCheckMethod(), HealthCheckRequest.getDefaultInstance())
                        .isOk())
                .isTrue();
        var reflection = ServerReflectionGrpc.getServerReflectionInfoMethod();
        assertThat(Loopback.call(channel, reflection).getCode()).isEqualTo(Code.UNAUTHENTICATED);
        assertThat(Loopback.call(as("sea-read"), reflection).getCode()).isEqualTo(Code.OK);
    }

    private Channel as(String token) {
        return Loopback.with(channel, "Bearer " + token + "-0123456789");
    }

    private void expect(Channel caller, MethodDescriptor<?, ?> method, Message request, Code code) {
        Status status = Loopback.call(caller, method, request);
        assertThat(status.getCode())
                .as(method.getFullMethodName() + " " + status)
                .isEqualTo(code);
        assertThat(status.toString()).doesNotContain("0123456789");
        assertThat(loopback.seen).isEqualTo(code == Code.OK ? List.of(request) : List.of());
        loopback.seen.clear();
    }

    private static Message request(String call, String namespace) {
        return switch (call) {
            case "Feed" ->
                FeedRequest.newBuilder()
                        .setOpen(Open.newBuilder().setNamespace(namespace))
                        .build();
            case "Train" ->
                TrainRequest.newBuilder()
                        .setStart(TrainStart.newBuilder().setNamespace(namespace))
                        .build();
            default -> {
                var method = ForecastingGrpc.getServiceDescriptor().getMethods().stream()
                        .filter(each -> each.getBareMethodName().equals(call))
                        .findFirst()
                        .orElseThrow();
                Message empty = (Message)
                        ((MethodDescriptor.PrototypeMarshaller<?>) method.getRequestMarshaller()).getMessagePrototype();
                yield empty.toBuilder()
                        .setField(empty.getDescriptorForType().findFieldByName("namespace"), namespace)
                        .build();
            }
        };
    }
}
