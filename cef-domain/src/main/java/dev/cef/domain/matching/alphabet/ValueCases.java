package dev.cef.domain.matching.alphabet;

/**
 * All that conditions can tell apart about one value: a few numbered cases, of which 0 is "missing". For a value that
 * is compared with constants, the others are: below the first, equal to it, between it and the second, and so on.
 */
final class ValueCases {
    private final DecisionDiagrams diagrams;
    private final int cases;
    private final int bits;
    private final int first;

    ValueCases(DecisionDiagrams diagrams, int cases) {
        this.diagrams = diagrams;
        this.cases = cases;
        bits = Integer.SIZE - Integer.numberOfLeadingZeros(cases - 1);
        first = diagrams.newVariables(bits);
    }

    int only(int which) {
        return between(which, which + 1);
    }

    int between(int from, int until) {
        return diagrams.andNot(from(from), from(until));
    }

    /** Numbers too high to be a case count as the last one. */
    int from(int which) {
        return which >= cases ? DecisionDiagrams.NEVER : diagrams.atLeast(first, bits, which);
    }
}
