package dev.cef.domain.evaluation;

/** What is scored: whether a match comes, when it comes, or the next symbol. */
public enum Task {
    CLASSIFY,
    REGRESS,
    NEXT
}
