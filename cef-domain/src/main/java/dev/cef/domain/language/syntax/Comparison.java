package dev.cef.domain.language.syntax;

/** A comparison, as the outcomes for which it holds. The names go into stored fingerprints: never change one. */
public enum Comparison {
    EQUAL("=", false, true, false),
    UNEQUAL("!=", true, false, true),
    LESS("<", true, false, false),
    AT_MOST("<=", true, true, false),
    GREATER(">", false, false, true),
    AT_LEAST(">=", false, true, true);

    private final String sign;
    private final boolean below;
    private final boolean same;
    private final boolean above;

    Comparison(String sign, boolean below, boolean same, boolean above) {
        this.sign = sign;
        this.below = below;
        this.same = same;
        this.above = above;
    }

    public String sign() {
        return sign;
    }

    /** For an outcome as {@code compareTo} gives it. */
    public boolean holds(int outcome) {
        return outcome < 0 ? below : outcome == 0 ? same : above;
    }

    public boolean ordered() {
        return below != above;
    }

    /** The same comparison with its sides swapped. */
    public Comparison mirrored() {
        return switch (this) {
            case LESS -> GREATER;
            case AT_MOST -> AT_LEAST;
            case GREATER -> LESS;
            case AT_LEAST -> AT_MOST;
            case EQUAL, UNEQUAL -> this;
        };
    }
}
