package dev.cef.domain.learning.features;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a feature is called, and how its values read.
 *
 * @param labels for a feature whose values stand for texts or for false and true, what each number from 0 stands for
 */
public record FeatureName(String text, List<?> labels) {
    static final List<Boolean> FLAG = List.of(false, true);

    static FeatureName of(String text) {
        return new FeatureName(text, List.of());
    }

    /** A Double, a String, a Boolean, or null for a missing value. */
    public @Nullable Object read(double value) {
        if (!Double.isFinite(value)) {
            return null;
        }
        return value >= 0 && value < labels.size() ? labels.get((int) value) : Double.valueOf(value);
    }
}
