package dev.cef.server.service;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.ByteString;
import dev.cef.runtime.ServiceLimits;
import dev.cef.server.Cef;
import dev.cef.server.service.Readings.Reading;
import dev.cef.v1.Adaptation;
import dev.cef.v1.DeployOptions;
import dev.cef.v1.DeployRequest;
import dev.cef.v1.Deployment;
import dev.cef.v1.FeedResponse;
import dev.cef.v1.PeekResponse;
import dev.cef.v1.Result;
import dev.cef.v1.TrainRequest;
import io.grpc.Status;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AdaptingDeploymentTest extends ServiceRig {
    private static final List<Reading> DRIFTING = Readings.random(8000, 2).stream()
            .map(reading ->
                    new Reading(reading.key(), reading.second(), reading.x() + (reading.second() > 2000 ? 4 : 0)))
            .toList();

    @TempDir
    Path folder = Path.of("");

    @Test
    void restartsChangeNoResponseAndTheCommandLineAgrees() throws Exception {
        DeployRequest.Builder request = adapting();
        deploy(request);
        List<Result> whole = Readings.results(open(as("p").setBatchResults(true))
                .send(Readings.requests(DRIFTING, 0, 8000, 1000))
                .finish());
        Adaptation standing = describe().getAdaptation();
        assertThat(standing.getDrifts()).isPositive();
        assertThat(meters.get("cef.adapt.brier").gauge().value()).isPositive().isEqualTo(standing.getBrier());
        assertThat(meters.get("cef.adapt.drifts").functionCounter().count()).isEqualTo((double) standing.getDrifts());
        assertThat(Readings.matches(whole)).isEqualTo(Readings.matchesIn(DRIFTING));
        double[] printed = Cef.run(
                        "forecast",
                        folder.resolve("hot.cef"),
                        csv(DRIFTING),
                        "--time-format=epoch-seconds",
                        "--adapt",
                        "--half-life=1000")
                .records("forecast")
                .stream()
                .mapToDouble(record -> record.get("probability").asDouble())
                .toArray();
        assertThat(whole.stream()
                        .filter(Result::hasForecast)
                        .mapToDouble(result -> result.getForecast().getProbability())
                        .toArray())
                .containsExactly(printed, org.assertj.core.data.Offset.offset(1e-4));
        remove();

        deploy(request);
        Random random = new Random(3);
        List<FeedResponse> got = new ArrayList<>();
        int received = 0;
        while (received < 8000) {
            if (random.nextBoolean()) {
                service().close();
            }
            restart(ServiceLimits.STANDARD);
            int to = Math.min(8000, received + 1 + random.nextInt(900));
            got.addAll(resume(as("p"), received)
                    .send(Readings.requests(DRIFTING, received, to, 1 + random.nextInt(200)))
                    .finish());
            received = to;
        }
        assertThat(Readings.results(got)).isEqualTo(whole);
        assertThat(describe().getAdaptation()).isEqualTo(standing);
    }

    @Test
    void deployingTheSameModelAgainKeepsWhatItHasLearned() throws IOException {
        DeployRequest.Builder request = adapting();
        deploy(request);
        open(as("p")).send(Readings.requests(DRIFTING, 0, 8000, 1000)).finish();
        PeekResponse learned = peek("k1");
        long takeovers = describe().getAdaptation().getTakeovers();
        for (DeployOptions options : List.of(
                request.getOptions(),
                request.getOptions().toBuilder().setLatenessNanos(1).build(),
                request.getOptions().toBuilder().setHalfLife(5000).build())) {
            deploy(request.setOptions(options));
            assertThat(peek("k1")).isEqualTo(learned);
            assertThat(describe().getAdaptation().getTakeovers()).isPositive().isEqualTo(takeovers);
        }
        deploy(request.clearOptions());
        assertThat(peek("k1").getForecast()).isNotEqualTo(learned.getForecast());
        assertThat(meters.find("cef.adapt.brier").gauge()).isNull();
    }

    @Test
    void aModelFromTrainAdapts() {
        TrainRequest.Builder start = trainStart(Readings.PATTERN).toBuilder();
        start.getStartBuilder().getOptionsBuilder().setAdapt(true).setHalfLife(1000);
        Deployment trained = train(start.build(), Readings.random(500, 1))
                .until(Status.Code.OK)
                .get(0)
                .getDeployed()
                .getDeployment();
        assertThat(trained.hasAdaptation()).isTrue();
        assertThat(trained.getOptions().getHalfLife()).isEqualTo(1000);
        assertThat(trained.getForecasts()).isTrue();
        assertThat(trained.getWithin()).isEqualTo(2);
    }

    @Test
    void optionsThatDoNotFitAreRefused() throws IOException {
        DeployRequest.Builder request = adapting();
        DeployOptions options = request.getOptions();
        refused(
                Status.Code.INVALID_ARGUMENT,
                "only detects",
                () -> deploy(pattern(Readings.PATTERN).setOptions(options)));
        refused(
                Status.Code.INVALID_ARGUMENT,
                "set adapt",
                () -> deploy(request.setOptions(options.toBuilder().clearAdapt())));
        refused(
                Status.Code.INVALID_ARGUMENT,
                "half_life",
                () -> deploy(request.setOptions(options.toBuilder().setHalfLife(-1))));
    }

    private DeployRequest.Builder adapting() throws IOException {
        Path model = folder.resolve("hot.cef");
        Cef.run(
                        "train",
                        Cef.write(folder, "hot.yaml", Readings.PATTERN),
                        csv(Readings.random(2000, 1)),
                        "--time-format=epoch-seconds",
                        "-o",
                        model)
                .succeeds();
        return DeployRequest.newBuilder()
                .setModel(ByteString.copyFrom(Files.readAllBytes(model)))
                .setOptions(DeployOptions.newBuilder().setAdapt(true).setHalfLife(1000));
    }

    private Path csv(List<Reading> readings) {
        return Cef.write(
                folder,
                "readings.csv",
                readings.stream()
                        .map(reading -> reading.key() + "," + reading.second() + "," + reading.x())
                        .collect(Collectors.joining("\n", "id,t,x\n", "\n")));
    }
}
