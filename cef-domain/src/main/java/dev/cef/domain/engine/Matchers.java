package dev.cef.domain.engine;

import dev.cef.domain.matching.automaton.MoveTable;
import dev.cef.domain.matching.episode.WakeQueue;
import dev.cef.domain.matching.partial.PartialMatcher;
import dev.cef.domain.matching.partial.PositionMatcher;
import dev.cef.domain.matching.pattern.CompiledPattern;
import dev.cef.domain.matching.pipeline.Episodes;
import dev.cef.domain.matching.pipeline.Matcher;
import dev.cef.domain.matching.pipeline.Pipeline;
import dev.cef.domain.matching.pipeline.TableMatcher;
import dev.cef.domain.port.MatchDetails;
import org.jspecify.annotations.Nullable;

/**
 * The matcher of one run, and the partial matcher if it has one. That is the matcher itself, or runs beside a table to find
 * each match's events and measures.
 */
record Matchers(Matcher main, @Nullable PartialMatcher partial) {
    /** With a table of the pattern alone, if it has one. */
    static Matchers of(CompiledPattern pattern, boolean events) {
        if (pattern.hasTable()) {
            return beside(new TableMatcher(pattern, null, MoveTable.of(pattern.dfa())), pattern, events);
        } else if (!events && PositionMatcher.serves(pattern)) {
            return new Matchers(new PositionMatcher(pattern), null);
        }
        PartialMatcher partial = new PartialMatcher(pattern, events);
        return new Matchers(partial, partial);
    }

    static Matchers beside(TableMatcher table, CompiledPattern pattern, boolean events) {
        return new Matchers(
                table, pattern.matching().partial() != null || events ? new PartialMatcher(pattern, events) : null);
    }

    /** As {@link Matcher#match}. It takes no row after one that it marks as over a limit. */
    int[] match(Pipeline pipeline, int from, int limit) {
        if (partial == null || partial == main) {
            return main.match(pipeline, from, limit);
        }
        int[] own = partial.match(pipeline, from, limit);
        int to = pipeline.rows().afterOverLimit(from, limit);
        int[] matches = main.match(pipeline, from, to);
        // An event that took its key over a limit completes nothing.
        matches[to - 1] &= own[to - 1] | ~Matcher.MATCH;
        return matches;
    }

    /** The match that the episode's end completes, or null. */
    @Nullable
    MatchDetails atEnd(Episodes episodes, int slot, long time) {
        return partial != null
                ? partial.atEnd(episodes, slot, time)
                : main.matchesAtEnd(episodes, slot, time) ? MatchDetails.NONE : null;
    }

    long timeout(Episodes episodes, int slot) {
        return partial == null ? WakeQueue.NEVER : partial.timeout(episodes, slot);
    }
}
