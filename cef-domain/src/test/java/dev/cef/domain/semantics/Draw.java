package dev.cef.domain.semantics;

import dev.cef.domain.fixture.PatternBuilder;
import dev.cef.domain.language.syntax.AfterMatch;
import dev.cef.domain.language.syntax.MatchRules;
import dev.cef.domain.language.syntax.Selection;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A random pattern under random policies, both as a user would write it and as a naive matcher. */
final class Draw {
    private record Piece(Shape shape, String text) {}

    private final Random random;
    private final List<? extends Meaning> conditions;
    private final MatchRules matching;
    private final List<Piece> parts = new ArrayList<>();
    private final Piece whole;

    Draw(Random random, List<? extends Meaning> conditions, int depth) {
        this.random = random;
        this.conditions = conditions;
        matching = new MatchRules(
                Selection.values()[Math.max(0, random.nextInt(4) - 1)],
                random.nextInt(3) == 0 ? 1 + random.nextInt(6) : 0,
                AfterMatch.values()[random.nextInt(2)]);
        Piece body = piece(depth, true);
        whole = switch (random.nextInt(6)) {
            case 0 -> sequence(anchor(true), body);
            case 1, 2 -> sequence(body, anchor(false));
            default -> body;
        };
    }

    /** One that does not fit the empty run. */
    static Draw allowed(Random random, List<? extends Meaning> conditions, int depth) {
        return Stream.generate(() -> new Draw(random, conditions, depth))
                .filter(draw -> !draw.matcher().fitsEmptyRun())
                .findFirst()
                .orElseThrow();
    }

    NaiveMatcher matcher() {
        return new NaiveMatcher(whole.shape(), matching);
    }

    /** With {@code more} written after the pattern. */
    PatternBuilder builder(String more) {
        PatternBuilder builder = PatternBuilder.pattern(whole.text() + more)
                .matching(matching)
                .key("k")
                .time("t");
        Stream.of(Condition.values()).forEach(condition -> builder.define(condition.name(), condition.text()));
        for (int part = 0; part < parts.size(); part++) {
            builder.part("part" + part, parts.get(part).text());
        }
        return builder;
    }

    @Override
    public String toString() {
        return whole.text() + " with parts " + parts.stream().map(Piece::text).toList() + " under " + matching;
    }

    private Piece piece(int depth, boolean anchors) {
        int kind = depth == 0 ? 0 : random.nextInt(12);
        if (kind == 0) {
            return leaf(anchors);
        }
        if (kind == 1
                && matching.selection() == Selection.STRICT
                && conditions.stream().allMatch(Condition.class::isInstance)) {
            Piece body = piece(depth - 1, false);
            return new Piece(new Shape.Complement(body.shape()), "complement(" + body.text() + ")");
        }
        if (kind == 2) {
            List<Piece> members = Stream.generate(() -> piece(random.nextInt(Math.min(depth, 2)), anchors))
                    .limit(2 + random.nextInt(2))
                    .toList();
            return new Piece(
                    new Shape.Permute(members.stream().map(Piece::shape).toList()),
                    members.stream().map(Piece::text).collect(Collectors.joining(", ", "permute(", ")")));
        }
        Piece first = piece(depth - 1, anchors);
        if (kind == 3) {
            parts.add(first);
            Piece use = new Piece(first.shape(), "part" + (parts.size() - 1));
            return random.nextBoolean() ? use : sequence(use, use);
        }
        if (kind == 4 || kind == 5) {
            return repeat(first);
        }
        Piece second = piece(depth - 1, anchors);
        return kind == 6 || kind == 7
                ? new Piece(
                        new Shape.Choice(first.shape(), second.shape()),
                        "(" + first.text() + " | " + second.text() + ")")
                : sequence(first, second);
    }

    private Piece leaf(boolean anchors) {
        int kind = random.nextInt(14);
        if (kind == 0 && anchors) {
            return anchor(random.nextBoolean());
        }
        if (kind == 1) {
            return new Piece(new Shape.Step(null, false), ".");
        }
        Meaning condition = conditions.get(random.nextInt(conditions.size()));
        return new Piece(new Shape.Step(condition, kind < 5), (kind < 5 ? "~" : "") + condition.name());
    }

    private Piece repeat(Piece body) {
        int least = random.nextInt(3);
        int most = least + random.nextInt(4);
        return switch (random.nextInt(7)) {
            case 0 -> repeat(body, 0, Shape.UNBOUNDED, "*");
            case 1 -> repeat(body, 1, Shape.UNBOUNDED, "+");
            case 2 -> repeat(body, 0, 1, "?");
            case 3 -> repeat(body, least, least, "{" + least + "}");
            case 4 -> repeat(body, least, Shape.UNBOUNDED, "{" + least + ",}");
            default -> repeat(body, least, most, "{" + least + "," + most + "}");
        };
    }

    private static Piece repeat(Piece body, int least, int most, String sign) {
        return new Piece(new Shape.Repeat(body.shape(), least, most), "(" + body.text() + ")" + sign);
    }

    private static Piece anchor(boolean start) {
        return new Piece(new Shape.Anchor(start), start ? "^" : "$");
    }

    private static Piece sequence(Piece first, Piece second) {
        return new Piece(new Shape.Sequence(first.shape(), second.shape()), first.text() + " " + second.text());
    }
}
