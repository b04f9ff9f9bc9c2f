package dev.cef.domain.learning.markov;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;

/** The paper's way from a tree to a probabilistic suffix automaton, after Ron, Singer and Tishby. */
public final class SuffixAutomata {
    private SuffixAutomata() {}

    /**
     * The automaton's labels: the tree is extended until it holds every prefix of its contexts, and every inner node
     * has all of its children. The leaves are then the states; inner nodes serve only at an episode's start.
     *
     * @param symbols those that a context can hold, so without END
     * @param checkEntries is told how large the automaton's table will be, and may refuse
     */
    public static List<int[]> labels(SuffixModel tree, int symbols, LongConsumer checkEntries) {
        Set<List<Integer>> inner = new LinkedHashSet<>();
        for (int[] context : tree.labels()) {
            List<Integer> label = Arrays.stream(context).boxed().toList();
            // The parent of each prefix. Their own suffixes come from the context's suffixes.
            int end = label.size();
            while (end > 0 && inner.add(label.subList(1, end))) {
                end--;
            }
            checkEntries.accept((long) inner.size() * symbols * symbols);
        }
        List<int[]> labels = new ArrayList<>(List.of(new int[0]));
        for (List<Integer> parent : inner) {
            for (int older = 0; older < symbols; older++) {
                labels.add(IntStream.concat(IntStream.of(older), parent.stream().mapToInt(symbol -> symbol))
                        .toArray());
            }
        }
        return labels;
    }
}
