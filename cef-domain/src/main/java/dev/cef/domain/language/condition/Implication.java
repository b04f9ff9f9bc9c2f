package dev.cef.domain.language.condition;

/** Wherever the premise holds, so does the conclusion; {@code source} says who promised it. */
public record Implication(Term premise, Term conclusion, String source) {}
