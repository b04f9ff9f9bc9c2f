package dev.cef.domain.semantics;

import dev.cef.domain.language.syntax.AfterMatch;
import dev.cef.domain.language.syntax.MatchRules;
import dev.cef.domain.language.syntax.Selection;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Matches by the language's definition: every partial match is kept, with its start and the shapes still to come. */
record NaiveMatcher(Shape pattern, MatchRules matching) {
    record Partial(int start, List<Shape> rest) {}

    /** An episode so far, and whether there is a match at its last event. */
    record Progress(List<Event> episode, Set<Partial> partials, boolean matched) {
        static final Progress NONE = new Progress(List.of(), Set.of(), false);
    }

    record Move(Shape.Step step, List<Shape> rest) {}

    boolean fitsEmptyRun() {
        return new Ahead(List.of(pattern), List.of(), 0).complete;
    }

    Progress after(Progress before, Event event) {
        List<Event> episode =
                Stream.concat(before.episode().stream(), Stream.of(event)).toList();
        int at = before.episode().size();
        Set<Partial> partials = new HashSet<>();
        boolean matched = false;
        for (Partial partial : candidates(before, at + 1)) {
            List<List<Shape>> used = new Ahead(partial.rest(), episode, at).taking();
            for (List<Shape> rest : used) {
                partials.add(new Partial(partial.start(), rest));
                matched |= new Ahead(rest, episode, at + 1).complete;
            }
            boolean passes = matching.selection() == Selection.SKIP_TILL_ANY
                    || (matching.selection() == Selection.SKIP_TILL_NEXT && used.isEmpty());
            if (passes && partial.start() < at) {
                partials.add(partial);
            }
        }
        return new Progress(
                episode, matched && matching.afterMatch() == AfterMatch.RESTART ? Set.of() : partials, matched);
    }

    boolean matchesAtEnd(Progress progress) {
        int size = progress.episode().size();
        return candidates(progress, size).stream()
                .anyMatch(partial -> new Ahead(partial.rest(), progress.episode(), size).completeAtEnd);
    }

    /** A fresh start and the partial matches, if the window lets them reach the event of this index. */
    private List<Partial> candidates(Progress progress, int index) {
        return Stream.concat(
                        progress.partials().stream(),
                        Stream.of(new Partial(progress.episode().size(), List.of(pattern))))
                .filter(partial -> matching.window() == 0 || index - partial.start() <= matching.window())
                .toList();
    }

    /** What can follow, once {@code at} events of the episode have passed. */
    static final class Ahead {
        private final List<Event> episode;
        private final int at;
        private final Set<List<Object>> seen = new HashSet<>();
        final List<Move> moves = new ArrayList<>();
        boolean complete;
        boolean completeAtEnd;
        boolean timesOut;

        Ahead(List<Shape> todo, List<Event> episode, int at) {
            this.episode = episode;
            this.at = at;
            open(todo, false);
        }

        /** What remains after each step that the next event fits. */
        List<List<Shape>> taking() {
            return moves.stream()
                    .filter(move -> move.step().fits(episode, at, Map.of()))
                    .map(Move::rest)
                    .toList();
        }

        private void open(List<Shape> todo, boolean ended) {
            if (todo.isEmpty()) {
                complete |= !ended;
                completeAtEnd |= ended;
            } else if (seen.add(List.of(todo, ended))) {
                open(todo.get(0), todo.subList(1, todo.size()), ended);
            }
        }

        private void open(Shape head, List<Shape> rest, boolean ended) {
            if (head instanceof Shape.Step step && !ended) {
                moves.add(new Move(step, rest));
            } else if (head instanceof Shape.Anchor anchor && (!anchor.start() || (at == 0 && !ended))) {
                open(rest, ended || !anchor.start());
            } else if (head instanceof Shape.Timeout) {
                timesOut |= !ended;
            } else if (head instanceof Shape.Sequence sequence) {
                open(before(rest, sequence.first(), sequence.second()), ended);
            } else if (head instanceof Shape.Choice choice) {
                open(before(rest, choice.first()), ended);
                open(before(rest, choice.second()), ended);
            } else if (head instanceof Shape.Repeat repeat) {
                if (repeat.least() == 0) {
                    open(rest, ended);
                }
                if (repeat.most() != 0) {
                    int most = repeat.most() == Shape.UNBOUNDED ? Shape.UNBOUNDED : repeat.most() - 1;
                    Shape fewer = new Shape.Repeat(repeat.body(), Math.max(0, repeat.least() - 1), most);
                    open(before(rest, repeat.body(), fewer), ended);
                }
            } else if (head instanceof Shape.Permute permute) {
                for (Shape member : permute.members()) {
                    List<Shape> others = new ArrayList<>(permute.members());
                    others.remove(member);
                    open(
                            others.isEmpty() ? before(rest, member) : before(rest, member, new Shape.Permute(others)),
                            ended);
                }
            } else if (head instanceof Shape.Complement complement) {
                open(new Shape.Entered(complement.body(), at), rest, ended);
            } else if (head instanceof Shape.Entered entered) {
                open(new Shape.Step(null, false), before(rest, entered), ended);
                if (!fits(entered.body(), entered.from())) {
                    open(rest, ended);
                }
            }
        }

        /** Whether just the events from there to here fit. */
        private boolean fits(Shape shape, int from) {
            Set<List<Shape>> rests = Set.of(List.of(shape));
            for (int event = from; event < at && !rests.isEmpty(); event++) {
                Set<List<Shape>> next = new HashSet<>();
                for (List<Shape> rest : rests) {
                    next.addAll(new Ahead(rest, episode, event).taking());
                }
                rests = next;
            }
            return rests.stream().anyMatch(rest -> new Ahead(rest, episode, at).complete);
        }

        private static List<Shape> before(List<Shape> rest, Shape... first) {
            List<Shape> all = new ArrayList<>(List.of(first));
            all.addAll(rest);
            return all;
        }
    }
}
