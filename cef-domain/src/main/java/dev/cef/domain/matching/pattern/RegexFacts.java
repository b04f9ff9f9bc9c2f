package dev.cef.domain.matching.pattern;

import dev.cef.domain.language.syntax.Regex;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a pattern holds, found by one walk that visits each shared part once. */
final class RegexFacts {
    /** The conditions under whose names events are used. */
    final Set<String> named = new LinkedHashSet<>();

    /** The conditions that stand inside a {@code complement}. */
    final Set<String> complemented = new LinkedHashSet<>();

    @Nullable
    Regex complement;

    @Nullable
    Regex timeout;

    boolean usesStart;

    private final Set<Regex> seenOutside = Collections.newSetFromMap(new IdentityHashMap<>());
    private final Set<Regex> seenInside = Collections.newSetFromMap(new IdentityHashMap<>());

    RegexFacts(Regex pattern) {
        visit(pattern, false);
    }

    private void visit(Regex regex, boolean inside) {
        if (!(inside ? seenInside : seenOutside).add(regex)) {
            return;
        }
        List<Regex> children = List.of();
        if (regex instanceof Regex.Atom atom && (inside || !atom.negated())) {
            (inside ? complemented : named).add(atom.name());
        } else if (regex instanceof Regex.Anchor anchor) {
            usesStart |= anchor.start();
        } else if (regex instanceof Regex.Timeout) {
            timeout = regex;
        } else if (regex instanceof Regex.Complement found) {
            complement = found;
            visit(found.body(), true);
        } else if (regex instanceof Regex.Sequence sequence) {
            children = sequence.steps();
        } else if (regex instanceof Regex.Choice choice) {
            children = choice.options();
        } else if (regex instanceof Regex.Permute permute) {
            children = permute.members();
        } else if (regex instanceof Regex.Repeat repeat) {
            children = List.of(repeat.body());
        }
        children.forEach(child -> visit(child, inside));
    }
}
