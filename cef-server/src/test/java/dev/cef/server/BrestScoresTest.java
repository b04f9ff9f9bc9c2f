package dev.cef.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Against the figures of an independent implementation, which come with the data. */
class BrestScoresTest {
    @Test
    void ratioReachesTheKnownAucAtEachOrder() {
        assertThat(aucs(evaluate("--distance=0,0.5", "--learner=ratio", "--order=1,2,3,4,6,12")))
                .containsExactly(new double[] {0.800, 0.819, 0.900, 0.938, 0.949, 0.951}, within(0.01));
    }

    @Test
    void backoffReachesTheKnownAucAndStaysCalibrated() {
        List<JsonNode> scores = evaluate("--distance=0,0.5", "--order=6,12,20,32");
        assertThat(aucs(scores)).containsExactly(new double[] {0.954, 0.957, 0.963, 0.965}, within(0.01));
        assertThat(scores.get(3).get("ece").asDouble()).isBetween(1e-6, 0.02);
    }

    @Test
    void theNextSymbolCostsHalfABitAtOrderThree() {
        assertThat(evaluate("--task=next", "--order=3").get(0).get("logLoss").asDouble())
                .isCloseTo(0.51, within(0.01));
    }

    /** Just one state of the automaton lies in this band. */
    @Test
    void modelsThatKnowOnlyTheStateCannotRank() {
        assertThat(aucs(evaluate("--distance=0,0.5", "--model=mean,states"))).containsExactly(0.5, 0.5);
    }

    private static List<JsonNode> evaluate(String... flags) {
        Stream<Object> command = Stream.of(
                "evaluate",
                Cef.shared("patterns/brest-arrival.yaml"),
                Cef.shared("data/ais/brest-vessel.csv"),
                Cef.BREST_COLUMNS,
                "--folds=4");
        return Cef.run(Stream.concat(command, Stream.of(flags)).toArray()).records();
    }

    private static double[] aucs(List<JsonNode> scores) {
        return scores.stream().mapToDouble(score -> score.get("auc").asDouble()).toArray();
    }
}
