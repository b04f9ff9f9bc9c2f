package dev.cef.domain.learning.markov;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CounterSuffixTreeTest {
    @Test
    void packedCountsHaveTheSameWindowsAndGiveTheSameTree() {
        for (int seed = 0; seed < 40; seed++) {
            Random random = new Random(seed);
            int symbols = 1 + random.nextInt(1 << (1 + seed % 12));
            CounterSuffixTree whole = new CounterSuffixTree(random.nextInt(65));
            for (int window = 0; window < 200; window++) {
                whole.add(
                        random.ints(random.nextInt(70), 0, symbols)
                                .map(symbol -> random.nextInt(4) == 0 ? symbol : 0)
                                .toArray(),
                        random.nextInt(symbols),
                        seed % 2 == 0 ? 1 + random.nextInt(300) : random.nextDouble());
            }
            List<List<String>> seen = Stream.of(whole, whole.packed(symbols))
                    .map(counts -> {
                        List<String> lines = new ArrayList<>(List.of(counts.contexts() + " "
                                + counts.root().children().size()));
                        counts.forEach(
                                (context, symbol, count) -> lines.add(Arrays.toString(context) + symbol + " " + count));
                        return lines;
                    })
                    .toList();
            assertThat(seen.get(1)).as("seed %d", seed).hasSizeGreaterThan(1).isEqualTo(seen.get(0));
        }
    }

    @Test
    void countsThePapersExample() {
        Map<String, long[]> counts =
                walk(PlainCounts.tree(List.of("aaabaabaaa".replace('a', '0').replace('b', '1')), 2), 2);
        // A context counts where a symbol follows it, so the last a does not.
        assertThat(Arrays.stream(counts.get("0")).sum()).isEqualTo(7);
        assertThat(Arrays.stream(counts.get("10")).sum()).isEqualTo(2);
    }

    @Test
    void everyNodeHoldsWhatPlainCountingFinds() {
        Random random = new Random(1);
        for (int round = 0; round < 200; round++) {
            int symbols = 1 + random.nextInt(4);
            int order = random.nextInt(7);
            List<String> episodes = PlainCounts.episodes(random, symbols);
            assertThat(shown(walk(PlainCounts.tree(episodes, order), symbols)))
                    .isEqualTo(shown(PlainCounts.of(episodes, symbols, order).after()));
        }
    }

    @Test
    void mergedTreesEqualOneTreeOfAllEpisodesInAnyOrder() {
        Random random = new Random(2);
        for (int round = 0; round < 100; round++) {
            int order = random.nextInt(6);
            List<String> episodes = PlainCounts.episodes(random, 3);
            CounterSuffixTree merged = new CounterSuffixTree(order);
            for (int i = episodes.size() - 1; i >= 0; i--) {
                PlainCounts.tree(List.of(episodes.get(i)), order + random.nextInt(3))
                        .forEach(merged::add);
            }
            assertThat(shown(walk(merged, 3)))
                    .isEqualTo(shown(PlainCounts.of(episodes, 3, order).after()));
            assertThat(windows(merged)).isEqualTo(windows(PlainCounts.tree(episodes, order)));
        }
    }

    private static List<String> windows(CounterSuffixTree tree) {
        List<String> windows = new ArrayList<>();
        tree.forEach((context, symbol, count) -> windows.add(PlainCounts.digits(context) + ">" + symbol + "x" + count));
        return windows;
    }

    private static List<String> shown(Map<String, long[]> counts) {
        return counts.entrySet().stream()
                .map(entry -> entry.getKey() + Arrays.toString(entry.getValue()))
                .toList();
    }

    private static Map<String, long[]> walk(CounterSuffixTree tree, int symbols) {
        Map<String, long[]> found = new TreeMap<>();
        walk(tree.root(), "", symbols, found);
        return found;
    }

    private static void walk(CounterSuffixTree.Node node, String context, int symbols, Map<String, long[]> found) {
        SymbolCounts tally = node.tally(new double[symbols]);
        assertThat(found.put(
                        context,
                        IntStream.range(0, symbols)
                                .mapToLong(symbol -> (long) tally.count(symbol))
                                .toArray()))
                .isNull();
        node.children().forEach(child -> walk(child, child.symbol() + context, symbols, found));
    }
}
