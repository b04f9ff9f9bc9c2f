package dev.cef.domain.language.condition;

import static java.util.Objects.requireNonNull;

import dev.cef.domain.fault.Limits;
import dev.cef.domain.fault.Words;
import dev.cef.domain.language.syntax.ConditionParser;
import dev.cef.domain.language.syntax.Expression;
import dev.cef.domain.language.syntax.Named;
import dev.cef.domain.language.syntax.Span;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/** The {@code define} block, parsed, with a guard against definitions that rest on each other. */
final class Definitions {
    private final Map<String, Expression> bodies = new LinkedHashMap<>();
    private final List<String> open = new ArrayList<>();
    private boolean hidden;

    Definitions(List<Named> define, Limits limits) {
        define.forEach(entry -> bodies.put(entry.name().value(), ConditionParser.parse(entry.value(), limits)));
    }

    Set<String> names() {
        return bodies.keySet();
    }

    /** Inside its own definition a name is the field: {@code speed: speed > 5}. */
    boolean defines(String name) {
        return !hidden
                && bodies.containsKey(name)
                && (open.isEmpty() || !open.get(open.size() - 1).equals(name));
    }

    Expression body(String name) {
        return requireNonNull(bodies.get(name));
    }

    <T> T inside(String name, Span use, java.util.function.Function<Expression, T> work) {
        if (open.contains(name)) {
            throw use.error("the definitions " + Words.list(open.subList(open.indexOf(name), open.size()))
                    + " use each other in a circle; break it");
        }
        open.add(name);
        T result = work.apply(body(name));
        open.remove(open.size() - 1);
        return result;
    }

    /** What a plugin wrote must not depend on the names that a user happens to define. */
    <T> T hiddenDuring(Supplier<T> work) {
        boolean before = hidden;
        hidden = true;
        T result = work.get();
        hidden = before;
        return result;
    }
}
