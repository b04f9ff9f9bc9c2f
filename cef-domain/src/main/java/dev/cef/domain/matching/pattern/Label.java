package dev.cef.domain.matching.pattern;

import dev.cef.domain.language.condition.Term;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * What a move of a partial match asks of an event, and the name under which it uses it.
 *
 * @param text as the pattern has it
 * @param name null for {@code ~a}, {@code .} and the inside of a {@code complement}
 * @param rank the name's place in {@code define}; those without a name come last
 * @param condition null for {@code .}, and inside a {@code complement}
 * @param minterms inside a {@code complement}, those of its conditions that fit; else null
 */
public record Label(
        String text,
        @Nullable String name,
        int rank,
        @Nullable Term condition,
        boolean negated,
        @Nullable BitSet minterms) {}
