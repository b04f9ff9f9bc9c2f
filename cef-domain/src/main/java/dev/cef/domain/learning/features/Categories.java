package dev.cef.domain.learning.features;

import java.util.List;

/**
 * What a model knows of one text feature.
 *
 * @param values the commonest, from the one after which matches were rarest, so that a range of them is a group of like ones
 * @param counted those of them that each key counts
 */
public record Categories(List<String> values, List<String> counted) {}
