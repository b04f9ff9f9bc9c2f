package dev.cef.domain.matching.automaton;

import dev.cef.domain.packed.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.Stream;

/**
 * The places at which a partial match can stand, and the moves between them: the pattern's nondeterministic automaton
 * without its empty moves. A move uses one event, and has a label that says which events fit. It is immutable.
 */
public final class Positions {
    /** Before the episode's first event, where {@code ^} holds. */
    public static final int FIRST = 0;

    /** Before any later event. Neither this nor {@link #FIRST} is the target of a move. */
    public static final int START = 1;

    /** The {@link #distance} of a position from which no match can come. */
    public static final int UNREACHABLE = Dfa.UNREACHABLE;

    private final List<Nfa.Reach> reaches = new ArrayList<>();
    private final int[][] labels;
    private final int[][] targets;
    private final int[] distances;
    private final int[] timeoutDistances;

    Positions(Nfa nfa, int entry) {
        reaches.add(nfa.reachAtStart(entry));
        reaches.add(nfa.reach(entry));
        Map<Integer, Integer> numbers = new HashMap<>();
        List<int[]> allTargets = new ArrayList<>();
        for (int position = 0; position < reaches.size(); position++) {
            allTargets.add(Arrays.stream(reaches.get(position).atoms())
                    .map(atom -> numbers.computeIfAbsent(nfa.after(atom), node -> {
                        reaches.add(nfa.reach(node));
                        return reaches.size() - 1;
                    }))
                    .toArray());
        }
        targets = allTargets.toArray(int[][]::new);
        labels = reaches.stream()
                .map(reach -> Arrays.stream(reach.atoms())
                        .map(atom -> nfa.guard(atom).nextSetBit(0))
                        .toArray())
                .toArray(int[][]::new);
        distances = walks(position -> matchesAtEnd(position) || timesOut(position) || completes(position));
        timeoutDistances = walks(this::timesOut);
    }

    public int size() {
        return targets.length;
    }

    /** Of the position's moves. Not to be changed. */
    public int[] labels(int position) {
        return labels[position];
    }

    /** Of the same moves. Not to be changed. */
    public int[] targets(int position) {
        return targets[position];
    }

    /** Whether the move that leads here completes a match. */
    public boolean matches(int position) {
        return reaches.get(position).accepts();
    }

    public boolean matchesAtEnd(int position) {
        return reaches.get(position).acceptsAtEnd();
    }

    /** Whether a partial match that stands here when its window runs out is a match. */
    public boolean timesOut(int position) {
        return reaches.get(position).acceptsAtTimeout();
    }

    /** Whether it does, here or after more events. */
    public boolean mayTimeOut(int position) {
        return timeoutDistances[position] != UNREACHABLE;
    }

    /** The fewest steps to the next match. The episode's end counts as a step, and so does a time-out. */
    public int distance(int position) {
        return distances[position];
    }

    private boolean completes(int position) {
        return Arrays.stream(targets[position]).anyMatch(this::matches);
    }

    /** For each position, 1 more than the fewest moves to one that passes the test: a breadth-first walk backwards. */
    private int[] walks(IntPredicate goal) {
        List<List<Integer>> sources =
                Stream.<List<Integer>>generate(ArrayList::new).limit(size()).toList();
        int[] steps = new int[size()];
        IntList queue = new IntList();
        for (int position = 0; position < size(); position++) {
            for (int target : targets[position]) {
                sources.get(target).add(position);
            }
            steps[position] = goal.test(position) ? 1 : UNREACHABLE;
            if (steps[position] == 1) {
                queue.add(position);
            }
        }
        for (int head = 0; head < queue.size(); head++) {
            for (int source : sources.get(queue.get(head))) {
                if (steps[source] == UNREACHABLE) {
                    steps[source] = steps[queue.get(head)] + 1;
                    queue.add(source);
                }
            }
        }
        return steps;
    }
}
