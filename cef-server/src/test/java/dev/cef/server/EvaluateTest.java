package dev.cef.server;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EvaluateTest {
    @TempDir
    Path folder;

    @Test
    void givesOneRecordForEachModelAndOrderAskedFor() {
        assertThat(evaluate(500, "--model=tree,mean,full", "--order=2,1,2").records())
                .extracting(record ->
                        record.get("type").asText() + " " + record.get("model").asText() + " " + record.get("order"))
                .containsExactly(
                        "result tree 2", "result tree 1", "result mean null", "result full 2", "result full 1");
    }

    @Test
    void everyTaskHasEveryFormat() {
        for (String task : List.of("classify", "regress", "next")) {
            String flag = "--task=" + task;
            assertThat(evaluate(500, flag, "--model=tree,mean", "--format=csv")
                            .succeeds()
                            .out()
                            .lines())
                    .hasSize(3)
                    .first()
                    .asString()
                    .startsWith("type,model,learner,order,");
            assertThat(evaluate(500, flag, "--model=tree,mean", "--format=table")
                            .succeeds()
                            .out())
                    .contains("tree, order auto", "mean", "Size and speed")
                    .doesNotContain("NaN");
        }
    }

    @Test
    void forRegressADistanceAboveOneCountsEvents() {
        JsonNode score =
                evaluate(500, "--task=regress", "--distance=2,5").records().get(0);
        assertThat(score.get("distance").asInt()).isEqualTo(5);
        assertThat(score.get("distances"))
                .extracting(at -> at.get("distance").asInt())
                .containsExactly(3, 4, 5);
    }

    @Test
    void logLossCoversEveryEventAndMeanHasNone() {
        List<JsonNode> scores = evaluate(500, "--task=next", "--distance=0,0.5", "--model=tree,mean")
                .records();
        assertThat(scores.get(0).get("forecasts").asInt()).isEqualTo(500);
        assertThat(scores.get(0).get("logLoss").asDouble()).isBetween(1.0, 1.7);
        assertThat(scores.get(1).get("logLoss").isNull()).isTrue();
    }

    @Test
    void saysWhenThereAreTooFewMatches() {
        assertThat(evaluate(60).succeeds().err()).contains("too few matches to judge");
    }

    @Test
    void saysWhichModelIsNoBetterThanStates() {
        assertThat(evaluate(4_000, "--model=mean,tree,states", "--order=2")
                        .succeeds()
                        .err())
                .contains("mean is no better than 'states'")
                .doesNotContain("too few", "order 2 is no better", "states is no better");
    }

    @Test
    void saysWhenNoForecastCanBeJudged() {
        Cef run = evaluate(500, "--distance=0,0.01");
        assertThat(run.records().get(0).get("auc").isNull()).isTrue();
        assertThat(run.err()).contains("no forecast could be judged");
    }

    @Test
    void saysWhenAllForecastsHaveTheSameOutcome() {
        List<String> rows = IntStream.range(0, 400)
                .mapToObj(i -> "k," + (1_700_000_000 + i) + "," + "ab".charAt(i % 2))
                .toList();
        Cef run = Cef.run("evaluate", Habits.pattern(folder), Habits.events(folder, "sure.csv", rows));
        assertThat(run.succeeds().err()).contains("nothing to rank", "'within'");
    }

    @Test
    void badFlagsAreRefusedByName() {
        evaluate(50, "--folds=1").isRefusedWith("--folds");
        evaluate(50, "--folds=many").isRefusedWith("--folds");
        evaluate(50, "--folds=51").isRefusedWith("50 events", "--folds");
        evaluate(50, "--folds=3", "--split=0.5").isRefusedWith("--split", "just one");
        evaluate(50, "--split=75").isRefusedWith("--split", "below 1");
        evaluate(50, "--split=0.001").isRefusedWith("50 events", "--split");
        evaluate(50, "--distance=0.5").isRefusedWith("--distance", "0,0.5");
        evaluate(50, "--distance=0.5,0.2").isRefusedWith("--distance", "rising");
        evaluate(50, "--distance=0,50").isRefusedWith("--distance", "at most 1");
        evaluate(50, "--task=regress", "--distance=2.1,2.9").isRefusedWith("--distance", "whole number");
        evaluate(50, "--task=regress", "--distance=0,1e9").isRefusedWith("--distance", "horizon");
        evaluate(50, "--task=rank").isRefusedWith("--task", "classify");
        evaluate(50, "--model=tree,forest").isRefusedWith("--model", "forest", "embedding");
        evaluate(50, "--order=1,,2").isRefusedWith("--order");
        evaluate(50, "--order=1,65").isRefusedWith("--order", "64");
        evaluate(50, "--scope=ship").isRefusedWith("--scope", "global");
        evaluate(50, "--cut-off=2").isRefusedWith("--cut-off", "from 0 to 1");
    }

    private Cef evaluate(int events, String... flags) {
        Stream<Object> command =
                Stream.of("evaluate", Habits.pattern(folder), Habits.events(folder, "events.csv", Habits.rows(events)));
        return Cef.run(Stream.concat(command, Stream.of(flags)).toArray());
    }
}
