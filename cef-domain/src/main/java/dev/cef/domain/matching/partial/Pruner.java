package dev.cef.domain.matching.partial;

import java.util.Arrays;

/**
 * Takes the needless partial matches out of a list, in linear time. Each is compared with the latest few at its
 * position, and in a long list also with one that has the same values, which a hash table finds.
 */
final class Pruner {
    private static final int COMPARED = 8;
    private static final int NONE = -1;

    private final Dominance dominance;

    /** Whether the order says which one is reported. Then only an earlier one can make another needless. */
    private final boolean ordered;

    private final int[] latestAt;
    private int[] earlier = new int[COMPARED];
    private boolean[] needless = new boolean[COMPARED];

    Pruner(Dominance dominance, int positions, boolean ordered) {
        this.dominance = dominance;
        this.ordered = ordered;
        latestAt = new int[positions];
        Arrays.fill(latestAt, NONE);
    }

    /** Also takes out those that have run out by this time or index. */
    void prune(PartialMatchList list, long clock) {
        int size = list.size();
        if (earlier.length < size) {
            earlier = new int[2 * size];
            needless = new boolean[2 * size];
        }
        int[] table = size > 2 * COMPARED ? new int[4 * Integer.highestOneBit(size)] : null;
        for (int index = 0; index < size; index++) {
            PartialMatch match = list.get(index);
            needless[index] = match.end() < clock
                    || isCoveredNearby(list, index)
                    || (table != null && isCoveredByTwin(list, index, table));
            if (!needless[index]) {
                earlier[index] = latestAt[match.position()];
                latestAt[match.position()] = index;
            }
        }
        int kept = 0;
        for (int index = 0; index < size; index++) {
            latestAt[list.get(index).position()] = NONE;
            if (!needless[index]) {
                list.set(kept++, list.get(index));
            }
        }
        list.truncate(kept);
    }

    private boolean isCoveredNearby(PartialMatchList list, int index) {
        int other = latestAt[list.get(index).position()];
        for (int compared = 0; other != NONE && compared < COMPARED; compared++, other = earlier[other]) {
            if (isCoveredBy(list, index, other)) {
                return true;
            }
        }
        return false;
    }

    /** The table holds indexes plus 1. */
    private boolean isCoveredByTwin(PartialMatchList list, int index, int[] table) {
        PartialMatch match = list.get(index);
        int place = dominance.hash(match, ordered) >>> Integer.numberOfLeadingZeros(table.length - 1);
        // The bound keeps values that were chosen to collide from costing more than a missed twin.
        for (int probe = 0; probe < 4 * COMPARED; probe++, place = (place + 1) & (table.length - 1)) {
            int other = table[place] - 1;
            if (other != NONE && list.get(other).position() == match.position() && isCoveredBy(list, index, other)) {
                return true;
            } else if (other == NONE || needless[other]) {
                table[place] = index + 1;
                break;
            }
        }
        return false;
    }

    /** If not, the other may turn out to be needless itself. */
    private boolean isCoveredBy(PartialMatchList list, int index, int other) {
        if (needless[other]) {
            return false;
        } else if (dominance.covers(list.get(other), list.get(index))) {
            return true;
        }
        needless[other] = !ordered && dominance.covers(list.get(index), list.get(other));
        return false;
    }
}
