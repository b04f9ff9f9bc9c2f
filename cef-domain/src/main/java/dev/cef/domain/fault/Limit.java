package dev.cef.domain.fault;

/** What is bounded so that a mistake is refused in seconds instead of filling the memory. */
public enum Limit {
    PATTERN_BYTES("--max-pattern-bytes", 1 << 20, "bytes in a pattern file"),
    NESTING("--max-nesting", 200, "levels of nesting"),
    REPEAT("--max-repeat", 1_000, "repetitions"),
    SYMBOLS("--max-symbols", 65_536, "symbols"),
    STATES("--max-states", 1_000_000, "automaton states"),
    ORDER("--max-order", 64, "events of order"),
    HORIZON("--max-horizon", 10_000, "events of horizon"),
    LINE_BYTES("--max-line-bytes", 16 << 20, "bytes in a line"),
    PARTIAL_MATCHES("--max-partial-matches", 100_000, "partial matches"),
    HELD_EVENTS("--max-held-events", 1_000_000, "held events"),
    SWELL("--max-swell", 200, "times its packed size");

    private final String flag;
    private final int standard;
    private final String unit;

    Limit(String flag, int standard, String unit) {
        this.flag = flag;
        this.standard = standard;
        this.unit = unit;
    }

    public String flag() {
        return flag;
    }

    int standard() {
        return standard;
    }

    String unit() {
        return unit;
    }
}
