package dev.cef.adapters.file.model;

import com.fasterxml.jackson.core.JsonToken;
import dev.cef.domain.learning.baseline.HiddenModel;
import dev.cef.domain.learning.baseline.StateCounts;
import dev.cef.domain.learning.markov.CounterSuffixTree;
import dev.cef.domain.learning.model.LearnedCounts;
import dev.cef.domain.packed.IntList;
import java.io.IOException;
import java.util.Arrays;

/** Reads what {@link LearnedCountsWriter} wrote, for a model of so many symbols. */
final class LearnedCountsReader {
    /** Beyond any real one, and low enough that sums stay finite. */
    private static final double GREATEST_COUNT = 1e30;

    private final JsonMembers in;
    private final int symbols;

    LearnedCountsReader(JsonMembers in, int symbols) {
        this.in = in;
        this.symbols = symbols;
    }

    LearnedCounts read() throws IOException {
        CounterSuffixTree counts = new CounterSuffixTree(
                in.opening(JsonToken.START_OBJECT).member("order").whole(0, Integer.MAX_VALUE));
        in.member("windows").opening(JsonToken.START_ARRAY);
        while (in.more()) {
            window(counts);
        }
        StateCounts states = new StateCounts(symbols);
        in.member("states").opening(JsonToken.START_ARRAY);
        while (in.more()) {
            state(states);
        }
        HiddenModel hidden = in.member("hidden").isNull() ? null : hidden();
        in.end();
        return new LearnedCounts(counts, states, hidden);
    }

    private void window(CounterSuffixTree counts) throws IOException {
        in.opening(JsonToken.START_ARRAY);
        double count = nextCount();
        IntList window = new IntList();
        while (in.more()) {
            window.add(in.whole(0, symbols - 1));
        }
        JsonMembers.require(count > 0 && window.size() > 0, "a window is empty");
        int last = window.removeLast();
        counts.add(window.toArray(), last, count);
    }

    private void state(StateCounts states) throws IOException {
        StateCounts.Row row =
                states.row(in.opening(JsonToken.START_ARRAY).item().whole(0, Integer.MAX_VALUE));
        row.addWaits(nextCount(), nextCount());
        while (in.more()) {
            row.count(in.whole(0, symbols - 1), nextCount());
        }
    }

    private double nextCount() throws IOException {
        double count = in.item().number();
        JsonMembers.require(count >= 0 && count <= GREATEST_COUNT, "a count is out of range");
        return count;
    }

    private HiddenModel hidden() throws IOException {
        in.opening(JsonToken.START_OBJECT).member("first");
        double[] first = shares();
        double[][] moves = in.member("moves").list(this::shares).toArray(double[][]::new);
        double[][] shows = in.member("shows").list(this::shares).toArray(double[][]::new);
        in.end();
        JsonMembers.require(
                moves.length == first.length
                        && shows.length == first.length
                        && Arrays.stream(moves).allMatch(row -> row.length == first.length)
                        && Arrays.stream(shows).allMatch(row -> row.length == shows[0].length),
                "the hidden model's tables do not fit each other");
        return new HiddenModel(first, moves, shows);
    }

    private double[] shares() throws IOException {
        double[] shares =
                in.list(in::number).stream().mapToDouble(share -> share).toArray();
        JsonMembers.require(
                shares.length > 0 && Arrays.stream(shares).allMatch(share -> share > 0 && share <= 1),
                "a probability is out of range");
        return shares;
    }
}
