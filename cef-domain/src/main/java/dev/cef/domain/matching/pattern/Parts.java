package dev.cef.domain.matching.pattern;

import static java.util.Objects.requireNonNull;

import dev.cef.domain.fault.Limit;
import dev.cef.domain.fault.Limits;
import dev.cef.domain.fault.Words;
import dev.cef.domain.language.syntax.Named;
import dev.cef.domain.language.syntax.PatternDefinition;
import dev.cef.domain.language.syntax.PatternParser;
import dev.cef.domain.language.syntax.Regex;
import dev.cef.domain.language.syntax.Selection;
import dev.cef.domain.language.syntax.SettingValues;
import dev.cef.domain.language.syntax.Span;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Puts {@code parts} in the place of their names, and checks what can only be checked on the whole pattern. */
final class Parts {
    /** The anchor and the time-out are the first of each within it. */
    private record Expanded(
            Regex regex,
            int height,
            @Nullable Regex anchor,
            @Nullable Regex timeout) {}

    private final Map<String, Regex> written = new LinkedHashMap<>();
    private final Map<String, Expanded> expanded = new HashMap<>();
    private final List<String> open = new ArrayList<>();
    private final Map<String, Span> conditions = new LinkedHashMap<>();
    private final Set<String> defined;
    private final Selection selection;
    private final Limits limits;

    Parts(PatternDefinition definition, Limits limits) {
        this.limits = limits;
        selection = definition.matching().selection();
        defined = definition.define().stream()
                .map(entry -> entry.name().value())
                .collect(Collectors.toCollection(LinkedHashSet::new));
        for (Named part : definition.parts()) {
            if (defined.contains(part.name().value())) {
                throw part.name()
                        .error(Words.quote(part.name().value()) + " names both a part and a condition; rename one");
            }
            written.put(part.name().value(), PatternParser.parse(part.value(), limits));
        }
    }

    /** A part that is used twice is one shared object, so the result is no larger than the file. */
    Regex expand(Regex pattern) {
        Regex whole = expand(pattern, 0).regex();
        Set<String> used = Set.copyOf(conditions.keySet());
        written.forEach((name, part) -> part(new Regex.Atom(name, false, part.span()), 0));
        conditions.keySet().retainAll(used);
        return whole;
    }

    /** The conditions that the pattern uses, in the order of their first use. */
    Map<String, Span> conditions() {
        return conditions;
    }

    private Expanded expand(Regex regex, int depth) {
        checkDepth(depth, regex);
        if (regex instanceof Regex.Atom atom) {
            return written.containsKey(atom.name()) ? part(atom, depth) : condition(atom);
        } else if (regex instanceof Regex.Sequence sequence) {
            return compound(sequence.steps(), depth, 1, steps -> new Regex.Sequence(steps, regex.span()));
        } else if (regex instanceof Regex.Choice choice) {
            return compound(
                    choice.options(),
                    depth,
                    choice.options().size(),
                    options -> new Regex.Choice(options, regex.span()));
        } else if (regex instanceof Regex.Permute permute) {
            return compound(permute.members(), depth, 0, members -> new Regex.Permute(members, regex.span()));
        } else if (regex instanceof Regex.Repeat repeat) {
            return compound(
                    List.of(repeat.body()),
                    depth,
                    repeat.most() == 1 ? 1 : 0,
                    body -> new Regex.Repeat(body.get(0), repeat.least(), repeat.most(), regex.span()));
        } else if (regex instanceof Regex.Complement complement) {
            return complement(complement, depth);
        }
        return new Expanded(
                regex, 0, regex instanceof Regex.Anchor ? regex : null, regex instanceof Regex.Timeout ? regex : null);
    }

    private Expanded complement(Regex.Complement complement, int depth) {
        if (selection != Selection.STRICT) {
            throw complement
                    .span()
                    .error(
                            "complement(..) has no meaning under " + SettingValues.word(selection)
                                    + ", which can pass over what it forbids; use 'selection: strict', and write .* where events may be skipped");
        }
        Expanded result = compound(
                List.of(complement.body()), depth, 0, body -> new Regex.Complement(body.get(0), complement.span()));
        if (result.anchor() != null) {
            throw result.anchor()
                    .span()
                    .error(
                            "^ and $ cannot stand inside complement(..), which judges a run by its events alone; move it outside");
        }
        return result;
    }

    /** So many of the last children can end the whole, and so may hold a time-out. */
    private Expanded compound(
            List<Regex> children, int depth, int ending, java.util.function.Function<List<Regex>, Regex> make) {
        List<Regex> done = new ArrayList<>();
        int height = 0;
        Regex anchor = null;
        Regex timeout = null;
        for (Regex child : children) {
            Expanded one = expand(child, depth + 1);
            if (one.timeout() != null && done.size() < children.size() - ending) {
                throw one.timeout()
                        .span()
                        .error("timeout() ends the match, so nothing may follow it, and it cannot repeat; put it last");
            }
            timeout = timeout == null ? one.timeout() : timeout;
            done.add(one.regex());
            height = Math.max(height, one.height() + 1);
            anchor = anchor == null ? one.anchor() : anchor;
        }
        return new Expanded(make.apply(done), height, anchor, timeout);
    }

    private Expanded part(Regex.Atom use, int depth) {
        if (use.negated()) {
            throw use.span()
                    .error("~ takes a condition, and " + Words.quote(use.name()) + " is a part; write complement("
                            + Words.plain(use.name()) + ") for a run that it does not match");
        }
        if (open.contains(use.name())) {
            throw use.span()
                    .error("the parts " + Words.list(open.subList(open.indexOf(use.name()), open.size()))
                            + " use each other in a circle; write repetition with * or +");
        }
        Expanded part = expanded.get(use.name());
        if (part == null) {
            open.add(use.name());
            part = expand(requireNonNull(written.get(use.name())), depth + 1);
            open.remove(open.size() - 1);
            expanded.put(use.name(), part);
        }
        checkDepth(depth + part.height(), use);
        return part;
    }

    private Expanded condition(Regex.Atom atom) {
        if (!defined.contains(atom.name())) {
            List<String> known =
                    Stream.concat(defined.stream(), written.keySet().stream()).toList();
            throw atom.span()
                    .error("unknown name " + Words.quote(atom.name()) + "; " + Words.guess(atom.name(), known)
                            + "add it under 'define'"
                            + (known.isEmpty() ? "" : ", or use one of " + Words.list(known)));
        }
        conditions.putIfAbsent(atom.name(), atom.span());
        return new Expanded(atom, 0, null, null);
    }

    private void checkDepth(int depth, Regex where) {
        if (depth > limits.get(Limit.NESTING)) {
            throw limits.exceeded(
                    Limit.NESTING, where.span().place(), "put fewer groups, repetitions and parts inside one another");
        }
    }
}
