package dev.cef.runtime.service;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.ByteString;
import dev.cef.adapters.file.events.EventFiles;
import dev.cef.adapters.file.events.ReadOptions;
import dev.cef.application.ModelTraining;
import dev.cef.application.RunPlan;
import dev.cef.domain.engine.Engine;
import dev.cef.domain.event.EventSource;
import dev.cef.domain.fault.Source;
import dev.cef.domain.matching.pattern.CompiledPattern;
import dev.cef.domain.port.Attachments;
import dev.cef.domain.port.Moment;
import dev.cef.domain.port.ResultSink;
import dev.cef.runtime.CallException.Reason;
import dev.cef.runtime.ServiceLimits;
import dev.cef.runtime.service.Readings.Reading;
import dev.cef.v1.Adaptation;
import dev.cef.v1.DeployOptions;
import dev.cef.v1.DeployRequest;
import dev.cef.v1.Deployment;
import dev.cef.v1.FeedResponse;
import dev.cef.v1.PeekResponse;
import dev.cef.v1.Result;
import dev.cef.v1.TrainRequest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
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
    void restartsChangeNoResponseAndARunOnAFileAgrees() throws Exception {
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
        double[] printed = onAFile(request.getModel().toByteArray());
        assertThat(whole.stream()
                        .filter(Result::hasForecast)
                        .mapToDouble(result -> result.getForecast().getProbability())
                        .toArray())
                .containsExactly(printed);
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
                .completed()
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
                Reason.INVALID,
                "only detects",
                () -> deploy(pattern(Readings.PATTERN).setOptions(options)));
        refused(
                Reason.INVALID,
                "set adapt",
                () -> deploy(request.setOptions(options.toBuilder().clearAdapt())));
        refused(
                Reason.INVALID,
                "half_life",
                () -> deploy(request.setOptions(options.toBuilder().setHalfLife(-1))));
    }

    private DeployRequest.Builder adapting() throws IOException {
        CompiledPattern pattern = loader().compile(new Source("hot.yaml", Readings.PATTERN), Attachments.of(Map.of()));
        byte[] model = ModelTraining.train(loader(), pattern, csv(Readings.random(2000, 1)))
                .toBytes();
        return DeployRequest.newBuilder()
                .setModel(ByteString.copyFrom(model))
                .setOptions(DeployOptions.newBuilder().setAdapt(true).setHalfLife(1000));
    }

    private double[] onAFile(byte[] model) throws IOException {
        DoubleStream.Builder probabilities = DoubleStream.builder();
        Engine engine = RunPlan.adapting(loader().load(model, "hot"), 1000)
                .start(dev.cef.domain.port.Emit.ALL, List.of(), new ResultSink() {
                    @Override
                    public void match(Moment at) {}

                    @Override
                    public void forecast(Moment at, dev.cef.domain.forecast.Forecast forecast) {
                        probabilities.add(forecast.probability());
                    }
                });
        csv(DRIFTING).read(engine.schema(), engine);
        return probabilities.build().toArray();
    }

    private EventSource csv(List<Reading> readings) throws IOException {
        String text = readings.stream()
                .map(reading -> reading.key() + "," + reading.second() + "," + reading.x())
                .collect(Collectors.joining("\n", "id,t,x\n", "\n"));
        return new EventFiles(
                List.of(Files.writeString(folder.resolve("readings.csv"), text)),
                ReadOptions.builder().timeFormat("epoch-seconds").build());
    }
}
