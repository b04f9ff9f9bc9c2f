package dev.cef.domain.learning.markov;

import dev.cef.domain.fixture.Letters;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** For each context, as digits with the oldest first, how often each symbol followed it. */
record PlainCounts(int symbols, Map<String, long[]> after) {
    static PlainCounts of(List<String> episodes, int symbols, int order) {
        Map<String, long[]> after = new TreeMap<>();
        for (String episode : episodes) {
            for (int at = 0; at < episode.length(); at++) {
                for (int from = Math.max(0, at - order); from <= at; from++) {
                    after.computeIfAbsent(episode.substring(from, at), context -> new long[symbols])[
                            episode.charAt(at) - '0']++;
                }
            }
        }
        return new PlainCounts(symbols, after);
    }

    long count(String context, int symbol) {
        return after.get(context)[symbol];
    }

    long total(String context) {
        return Arrays.stream(after.get(context)).sum();
    }

    /** The product's counts of the same episodes. */
    static CounterSuffixTree tree(List<String> episodes, int order) {
        CounterSuffixTree tree = new CounterSuffixTree(order);
        for (String episode : episodes) {
            int[] context = {CounterSuffixTree.EMPTY};
            tree.count(context, new int[episode.length()], symbols(episode), 0, episode.length());
        }
        return tree;
    }

    static int[] symbols(String digits) {
        return digits.chars().map(digit -> digit - '0').toArray();
    }

    static String digits(int[] symbols) {
        return Arrays.stream(symbols).mapToObj(String::valueOf).collect(Collectors.joining());
    }

    static List<String> episodes(Random random, int symbols) {
        return Stream.generate(() -> Letters.echoing(random, "01234".substring(0, symbols), 1 + random.nextInt(80)))
                .limit(1 + random.nextInt(5))
                .toList();
    }
}
