package dev.cef.domain.learning.markov;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.cef.domain.language.syntax.ModelSettings;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LearnersTest {
    @Test
    void backoffKeepsAndSmoothsAsItsDefinitionSays() {
        Random random = new Random(1);
        for (int round = 0; round < 300; round++) {
            int symbols = 2 + random.nextInt(4);
            int order = random.nextInt(7);
            double minGain = new double[] {0.05, 0.3, 1, 3}[random.nextInt(4)];
            List<String> episodes = PlainCounts.episodes(random, symbols - random.nextInt(2));
            PlainCounts counts = PlainCounts.of(episodes, symbols, order);
            check(
                    episodes,
                    counts,
                    order,
                    ModelSettings.STANDARD.with("min-gain", "" + minGain),
                    context -> gain(counts, context) >= minGain,
                    context -> backoff(counts, context));
        }
    }

    @Test
    void eachKeptContextOfAWideAlphabetIsFoundAndNoOther() {
        int symbols = 150;
        CounterSuffixTree counts = new CounterSuffixTree(1);
        for (int older = 0; older < symbols; older += 3) {
            counts.add(new int[] {older}, older, 100);
        }
        PredictionTree tree = PredictionTree.learn(counts, symbols, 1, Learner.of(ModelSettings.STANDARD, symbols));
        for (int older = 0; older < symbols; older++) {
            assertThat(tree.deepest(new int[] {older}).symbols())
                    .isEqualTo(older % 3 == 0 ? new int[] {older} : new int[0]);
        }
    }

    /** The twin compares whole numbers, so a ratio of exactly r counts, whatever the rounding. */
    @Test
    void ratioKeepsAndSmoothsAsItsDefinitionSays() {
        Random random = new Random(2);
        for (int round = 0; round < 600; round++) {
            int symbols = 2 + random.nextInt(4);
            int order = random.nextInt(6);
            int percent = new int[] {105, 120, 150, 200, 300}[random.nextInt(5)];
            int shareInMille = new int[] {1, 20, 70}[random.nextInt(3)];
            int gammaInMille = new int[] {1, 50, 400}[random.nextInt(3)];
            double gamma = Math.min(gammaInMille / 1000.0, 1.0 / (2 * symbols));
            List<String> episodes = PlainCounts.episodes(random, symbols - random.nextInt(2));
            PlainCounts counts = PlainCounts.of(episodes, symbols, order);
            ModelSettings settings = ModelSettings.STANDARD
                    .with("learner", "ratio")
                    .with("r", "" + percent / 100.0)
                    .with("p-min", "" + shareInMille / 1000.0)
                    .with("gamma", "" + gammaInMille / 1000.0);
            Predicate<String> worthKeeping = context -> 1000 * counts.total(context) >= shareInMille * counts.total("")
                    && IntStream.range(0, symbols).anyMatch(symbol -> {
                        long own = counts.count(context, symbol) * counts.total(context.substring(1));
                        long parents = counts.count(context.substring(1), symbol) * counts.total(context);
                        return (double) counts.count(context, symbol) / counts.total(context) >= gamma
                                && (100 * own >= percent * parents || 100 * parents >= percent * own);
                    });
            check(
                    episodes,
                    counts,
                    order,
                    settings,
                    worthKeeping,
                    context -> Arrays.stream(counts.after().get(context))
                            .mapToDouble(
                                    count -> (double) count / counts.total(context) * (1 - symbols * gamma) + gamma)
                            .toArray());
        }
    }

    @Test
    void theSearchSavesWhatEachCandidatesOwnTreeSavesOnHeldOutEvents() {
        Random random = new Random(3);
        for (int round = 0; round < 20; round++) {
            ModelSettings settings = ModelSettings.STANDARD.with("learner", round % 2 == 0 ? "backoff" : "ratio");
            CounterSuffixTree training = PlainCounts.tree(PlainCounts.episodes(random, 3), 6);
            List<String> heldOut = PlainCounts.episodes(random, 4);
            double plain = loss(training, settings.with("order", "0"), heldOut);
            List<OrderSearch.Candidate> candidates = OrderSearch.candidates(
                    PredictionTree.learn(training, 4, 6, Learner.of(settings, 4)),
                    PlainCounts.tree(heldOut, 6),
                    settings);
            assertThat(candidates).hasSizeGreaterThan(7);
            double least = plain;
            for (OrderSearch.Candidate candidate : candidates) {
                double loss = loss(training, candidate.settings(), heldOut);
                assertThat(candidate.saving()).isCloseTo(plain - loss, within(1e-9));
                least = Math.min(least, loss);
            }
            assertThat(loss(training, OrderSearch.simplest(candidates).settings(), heldOut))
                    .isCloseTo(least, within(1.0));
        }
    }

    private static double loss(CounterSuffixTree training, ModelSettings settings, List<String> episodes) {
        PredictionTree tree = PredictionTree.learn(training, 4, settings.order(), Learner.of(settings, 4));
        double nats = 0;
        for (String episode : episodes) {
            int[] symbols = PlainCounts.symbols(episode);
            for (int at = 0; at < symbols.length; at++) {
                nats -= Math.log(tree.deepest(Arrays.copyOf(symbols, at)).probability(symbols[at]));
            }
        }
        return nats;
    }

    private static void check(
            List<String> episodes,
            PlainCounts counts,
            int order,
            ModelSettings settings,
            Predicate<String> worthKeeping,
            Function<String, double[]> distribution) {
        Set<String> kept = new TreeSet<>(Set.of(""));
        for (String context : counts.after().keySet()) {
            if (!context.isEmpty() && worthKeeping.test(context)) {
                IntStream.range(0, context.length()).forEach(from -> kept.add(context.substring(from)));
            }
        }
        PredictionTree tree = PredictionTree.learn(
                PlainCounts.tree(episodes, order + 1), counts.symbols(), order, Learner.of(settings, counts.symbols()));
        assertThat(tree.contexts().stream()
                        .map(context -> PlainCounts.digits(context.symbols()))
                        .sorted()
                        .toList())
                .as("%s", episodes)
                .isEqualTo(List.copyOf(kept));
        for (Context context : tree.contexts()) {
            assertThat(IntStream.range(0, counts.symbols())
                            .mapToDouble(context::probability)
                            .toArray())
                    .containsExactly(distribution.apply(PlainCounts.digits(context.symbols())), within(1e-12));
        }
    }

    /** The empty context leans on the uniform distribution. */
    private static double[] backoff(PlainCounts counts, String context) {
        double[] parent = context.isEmpty() ? null : backoff(counts, context.substring(1));
        double weight = 2.0
                * Arrays.stream(counts.after().get(context))
                        .filter(count -> count > 0)
                        .count();
        return IntStream.range(0, counts.symbols())
                .mapToDouble(symbol -> (counts.count(context, symbol)
                                + weight * (parent == null ? 1.0 / counts.symbols() : parent[symbol]))
                        / (counts.total(context) + weight))
                .toArray();
    }

    private static double gain(PlainCounts counts, String context) {
        double[] own = backoff(counts, context);
        double[] parent = backoff(counts, context.substring(1));
        return IntStream.range(0, own.length)
                .mapToDouble(symbol -> counts.count(context, symbol) * Math.log(own[symbol] / parent[symbol]))
                .sum();
    }
}
