package dev.cef.domain.matching.partial;

import dev.cef.domain.matching.episode.KeyState;
import dev.cef.domain.matching.episode.WakeQueue;
import dev.cef.domain.packed.Packer;
import dev.cef.domain.packed.Unpacker;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** All that the partial matcher remembers of one episode. */
final class KeyPartials extends PartialMatchList implements KeyState {
    private static final double[] NO_NUMBERS = {};
    private static final @Nullable String[] NO_TEXTS = {};

    private final Captures captures;
    private final int positions;

    /** The labels of the moves that the partial matches could make, as the bits of their numbers modulo 64. */
    long labels;

    /** The earliest end of a partial match that can get to a {@code timeout()}. */
    long timeout = WakeQueue.NEVER;

    /** How many there were when the needless ones were last taken out. */
    int pruned;

    /** How often in a row the list was gone through and no partial match moved. */
    int idleScans;

    /** How many partial matches, from the first on, have their values in {@link #awaited}. */
    int indexed;

    private @Nullable Set<Object> awaited;

    /** What the measures read of the latest event, for a match at a time-out or at the episode's end. */
    double[] latestNumbers = NO_NUMBERS;

    @Nullable
    String[] latestTexts = NO_TEXTS;

    KeyPartials(Captures captures, int positions) {
        this.captures = captures;
        this.positions = positions;
    }

    /** The set of {@link EqualityIndex}. It is not saved, since it can be made again. */
    Set<Object> awaited() {
        if (awaited == null) {
            awaited = new HashSet<>();
        }
        return awaited;
    }

    /** To be called when partial matches have changed their places. */
    void forgetIndex() {
        awaited = null;
        indexed = 0;
    }

    @Override
    public void write(Packer out) {
        out.count(size()).word(labels).word(timeout).count(pruned);
        Trail.write(stream().<@Nullable Trail>map(PartialMatch::trail).toList(), out);
        for (int index = 0; index < size(); index++) {
            PartialMatch match = get(index);
            boolean tied = index > 0 && match.choice() == get(index - 1).choice();
            captures.write(
                    match, out.count(tied ? 1 : 0).count(match.position()).word(match.end()));
        }
        out.count(latestNumbers.length);
        for (int value = 0; value < latestNumbers.length; value++) {
            out.number(latestNumbers[value]).text(latestTexts[value]);
        }
    }

    @Override
    public void read(Unpacker in) {
        int count = in.size();
        labels = in.word();
        timeout = in.word();
        pruned = (int) in.count();
        // Negative, so that no choice of this run equals one.
        long choice = Long.MIN_VALUE;
        for (Trail trail : Trail.read(count, in)) {
            choice += 1 - in.below(2);
            add(captures.read(in.below(positions), in.word(), trail, choice, in));
        }
        latestNumbers = new double[in.size()];
        latestTexts = new String[latestNumbers.length];
        for (int value = 0; value < latestNumbers.length; value++) {
            latestNumbers[value] = in.number();
            latestTexts[value] = in.text();
        }
    }
}
