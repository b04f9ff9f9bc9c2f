package dev.cef.domain.matching.episode;

/** The part of each slot that one stateful term or stage owns: {@code count} cells from {@code first}, and a spill. */
public record Region(int first, int count, int spill) {
    public static final Region NONE = new Region(0, 0, -1);
}
