package dev.cef.domain.matching.partial;

import dev.cef.domain.event.EventBatch;
import dev.cef.domain.language.syntax.AfterMatch;
import dev.cef.domain.language.syntax.MatchRules;
import dev.cef.domain.language.syntax.Selection;
import dev.cef.domain.matching.automaton.Positions;
import dev.cef.domain.matching.column.CurrentBatch;
import dev.cef.domain.matching.pattern.CompiledPattern;
import dev.cef.domain.matching.pattern.PartialPlan;
import dev.cef.domain.matching.pattern.TimeWindow;
import dev.cef.domain.matching.pipeline.Episodes;
import dev.cef.domain.matching.pipeline.Matcher;
import dev.cef.domain.matching.pipeline.Pipeline;
import dev.cef.domain.matching.pipeline.Progress;
import dev.cef.domain.packed.Packer;
import dev.cef.domain.packed.Unpacker;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Follows the partial matches of a small pattern that has no reference and no time-out. Two that stand at one position
 * then go on alike, and the one whose window ends later can do all that the other can. So a key needs only a set of
 * positions, which is the bits of its state cell, and one window's end for each. Nothing is allocated.
 */
public final class PositionMatcher implements Matcher {
    /** With a window, each position costs every key a cell, so larger patterns are left to {@link PartialMatcher}. */
    private static final int MOST_WITH_WINDOW = 24;

    private final Positions positions;
    private final LabelTests tests;
    private final MatchRules rules;
    private final @Nullable TimeWindow window;
    private final int firstCell;
    private final int cells;

    /** For each position, its moves' labels and their targets, each as one bit. */
    private final long[][] labelBits;

    private final long[][] targetBits;

    /** Sets of positions: where a move completes a match, where the episode's end does, and whence one can still come. */
    private final long matching;

    private final long matchingAtEnd;
    private final long hopeful;
    private final long[] ends = new long[Long.SIZE];
    private final int[] flags = new int[EventBatch.CAPACITY];

    public PositionMatcher(CompiledPattern pattern) {
        PartialPlan plan = pattern.partialPlan();
        positions = plan.positions();
        tests = new LabelTests(plan, new Captures(List.of()), pattern.compiler().limits());
        rules = pattern.definition().matching();
        window = pattern.matching().window();
        firstCell = Episodes.cellsFor(pattern);
        cells = hasWindow(pattern) ? positions.size() : 0;
        labelBits = bits(positions::labels);
        targetBits = bits(positions::targets);
        matching = where(positions::matches);
        matchingAtEnd = where(positions::matchesAtEnd);
        hopeful = where(position -> positions.distance(position) != Positions.UNREACHABLE);
    }

    /** Whether it can run a pattern that has no table. Saved episodes depend on the answer, so it must not change. */
    public static boolean serves(CompiledPattern pattern) {
        PartialPlan plan = pattern.partialPlan();
        return plan.references().isEmpty()
                && pattern.matching().measures().isEmpty()
                && !plan.timesOut()
                && plan.labels().size() <= Long.SIZE
                && plan.positions().size() <= (hasWindow(pattern) ? MOST_WITH_WINDOW : Long.SIZE);
    }

    @Override
    public int cells() {
        return cells;
    }

    @Override
    public int[] match(Pipeline pipeline, int from, int to) {
        CurrentBatch rows = pipeline.rows();
        long[] fitting = tests.prepare(pipeline.registers(), rows.batch(), from, to);
        Episodes episodes = pipeline.episodes();
        int later = matchingAtEnd == 0 ? 0 : MATCH_AT_END;
        for (int row = from; row < to; row++) {
            if (fitting[row] == 0 && rules.selection() == Selection.STRICT) {
                episodes.setState(rows.slots()[row], 0);
                flags[row] = later;
            } else {
                flags[row] = later | (step(pipeline, row, fitting[row]) ? MATCH : 0);
            }
        }
        return flags;
    }

    @Override
    public boolean matchesAtEnd(Episodes episodes, int slot, long time) {
        return ((alive(episodes, slot, episodes.index(slot), time) | 1L << Positions.START) & matchingAtEnd) != 0;
    }

    @Override
    public int distance(Episodes episodes, int slot, long now) {
        int least = positions.distance(Positions.START);
        for (long left = alive(episodes, slot, episodes.index(slot), now); left != 0; left &= left - 1) {
            least = Math.min(least, positions.distance(Long.numberOfTrailingZeros(left)));
        }
        return least;
    }

    @Override
    public void describe(Pipeline pipeline, int slot, int row, long index, long time, Progress into) {
        Episodes episodes = pipeline.episodes();
        PartialMatcher.describeStart(positions, into);
        for (long left = alive(episodes, slot, index, time); left != 0; left &= left - 1) {
            int position = Long.numberOfTrailingZeros(left);
            PartialMatcher.offer(positions, position, end(episodes, slot, position), into);
        }
    }

    @Override
    public int state(Episodes episodes, int slot) {
        return 0;
    }

    @Override
    public void write(Episodes episodes, int slot, Packer out) {
        out.word(episodes.state(slot));
        for (long left = cells == 0 ? 0 : episodes.state(slot); left != 0; left &= left - 1) {
            out.word(end(episodes, slot, Long.numberOfTrailingZeros(left)));
        }
    }

    @Override
    public void read(Episodes episodes, int slot, Unpacker in) {
        episodes.setState(slot, in.word() & hopeful);
        for (long left = cells == 0 ? 0 : episodes.state(slot); left != 0; left &= left - 1) {
            episodes.cells().set(slot, firstCell + Long.numberOfTrailingZeros(left), in.word());
        }
    }

    /** Whether the event, which fits these labels, completes a match. */
    private boolean step(Pipeline pipeline, int row, long fitting) {
        Episodes episodes = pipeline.episodes();
        int slot = pipeline.rows().slots()[row];
        long index = pipeline.rows().indexes()[row];
        long clock = PartialStep.clock(window, pipeline, row);
        long[] page = episodes.cells().page(slot);
        int first = episodes.cells().row(slot) + firstCell;
        long reached = targets(index == 1 ? Positions.FIRST : Positions.START, fitting);
        long next = extend(0, reached, PartialStep.endOfWindow(window, rules, pipeline, row));
        for (long left = episodes.state(slot); left != 0; left &= left - 1) {
            int position = Long.numberOfTrailingZeros(left);
            long end = cells == 0 ? Long.MAX_VALUE : page[first + position];
            if (end >= clock) {
                long targets = targets(position, fitting);
                boolean stays = rules.selection() == Selection.SKIP_TILL_ANY
                        || (rules.selection() == Selection.SKIP_TILL_NEXT && targets == 0);
                reached |= targets;
                next = extend(next, stays ? targets | 1L << position : targets, end);
            }
        }
        boolean matched = (reached & matching) != 0;
        next &= matched && rules.afterMatch() == AfterMatch.RESTART ? 0 : hopeful;
        episodes.setState(slot, next);
        for (long left = cells == 0 ? 0 : next; left != 0; left &= left - 1) {
            page[first + Long.numberOfTrailingZeros(left)] = ends[Long.numberOfTrailingZeros(left)];
        }
        return matched;
    }

    private long targets(int position, long fitting) {
        long[] labels = labelBits[position];
        long targets = 0;
        for (int move = 0; move < labels.length; move++) {
            targets |= (labels[move] & fitting) == 0 ? 0 : targetBits[position][move];
        }
        return targets;
    }

    /** Adds positions to a set. Each keeps the later of its ends. */
    private long extend(long set, long more, long end) {
        for (long left = cells == 0 ? 0 : more; left != 0; left &= left - 1) {
            int position = Long.numberOfTrailingZeros(left);
            ends[position] = (set >>> position & 1) == 0 ? end : Math.max(end, ends[position]);
        }
        return set | more;
    }

    /** The positions whose windows last to this time. */
    private long alive(Episodes episodes, int slot, long index, long time) {
        long clock = window == null ? index : time;
        long alive = episodes.state(slot);
        for (long left = alive; left != 0; left &= left - 1) {
            alive &= end(episodes, slot, Long.numberOfTrailingZeros(left)) < clock ? ~Long.lowestOneBit(left) : -1;
        }
        return alive;
    }

    private long end(Episodes episodes, int slot, int position) {
        return cells == 0 ? Long.MAX_VALUE : episodes.cells().get(slot, firstCell + position);
    }

    private long[][] bits(IntFunction<int[]> numbers) {
        return IntStream.range(0, positions.size())
                .mapToObj(position -> Arrays.stream(numbers.apply(position))
                        .mapToLong(number -> 1L << number)
                        .toArray())
                .toArray(long[][]::new);
    }

    private long where(IntPredicate test) {
        return IntStream.range(0, positions.size())
                .filter(test)
                .mapToLong(position -> 1L << position)
                .sum();
    }

    private static boolean hasWindow(CompiledPattern pattern) {
        return pattern.matching().window() != null
                || pattern.definition().matching().window() > 0;
    }
}
