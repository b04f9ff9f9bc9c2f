package dev.cef.adapters.flink;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.flink.api.common.RuntimeExecutionMode;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
class TrainingTest {
    private static final String PLAIN = """
            key: id
            define:
              high: x > 4
            pattern: high high high | high ~high $
            """;
    private static final String TIMED = PLAIN + "time: t\n";
    private static final String ORDER = "model:\n  order: 3\n";
    private static final Map<String, String> MODELS = new ConcurrentHashMap<>();
    private static final List<String> LINES = Lines.random(1_500, 20, 0);

    @Test
    void mergedCountsGiveTheFileOfOneTrainer() throws Exception {
        List<String> patterns = List.of(
                PLAIN + ORDER,
                TIMED + "gap: 10s\n" + ORDER,
                TIMED + "until: y > 95\nfeatures:\n  - quantiles(y, 4)\n  - values(kind)\n  - x > 7\n" + ORDER
                        + "  scope: key\n",
                TIMED + "gap: 20s\nprepare: [CleanAis, ResampleTrack(2s)]\n" + ORDER);
        assertThat(patterns).allMatch(pattern -> training(pattern).isParallel());
        same(patterns, LINES, false, RuntimeExecutionMode.BATCH);
        same(patterns, LINES, true, RuntimeExecutionMode.STREAMING);
    }

    @Test
    void whatNeedsTheWholeHistoryGivesTheSameFileToo() throws Exception {
        List<String> patterns =
                List.of(TIMED, TIMED + "features: auto\n" + ORDER, TIMED + "gap: 10s\n" + ORDER + "  kind: hmm\n");
        assertThat(patterns).noneMatch(pattern -> training(pattern).isParallel());
        same(patterns, LINES, true, RuntimeExecutionMode.BATCH);
    }

    @Test
    void workersMayHaveNoEventsButNotAllOfThem() throws Exception {
        same(
                List.of(TIMED + "features:\n  - quantiles(y, 2)\n" + ORDER),
                Lines.random(50, 1, 0),
                false,
                RuntimeExecutionMode.BATCH);
        StreamExecutionEnvironment flink = Job.cluster(2, new Configuration());
        training(TIMED + ORDER).onObjects(flink.fromData("a,soon"), Lines::map);
        assertThatThrownBy(flink::execute).hasStackTraceContaining("there are no events to train on");
    }

    private static Training training(String pattern) {
        return Training.ofPattern(Formats.SETUP, pattern, "p.yaml", Map.of()).fields(Lines.FIELDS);
    }

    private static void same(List<String> patterns, List<String> lines, boolean ending, RuntimeExecutionMode mode)
            throws Exception {
        StreamExecutionEnvironment flink = Job.cluster(3, new Configuration()).setRuntimeMode(mode);
        DataStream<String> input = flink.fromData(lines).setParallelism(1);
        MODELS.clear();
        for (String pattern : patterns) {
            training(pattern)
                    .endEpisodes(ending)
                    .onObjects(input, Lines::map)
                    .model()
                    .filter(model -> MODELS.put(pattern, new String(model, StandardCharsets.UTF_8)) == null);
        }
        flink.execute();
        for (String pattern : patterns) {
            assertThat(MODELS.get(pattern))
                    .isEqualTo(new String(Lines.train(pattern, lines, ending), StandardCharsets.UTF_8));
        }
    }
}
