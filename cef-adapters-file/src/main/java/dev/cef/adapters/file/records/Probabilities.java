package dev.cef.adapters.file.records;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.util.Arrays;
import java.util.stream.Collectors;

/** Probabilities for programs to read. */
final class Probabilities {
    private Probabilities() {}

    /** The fewest digits that read back exactly, which {@link Double#toString} gives only from JDK 19 on. */
    static String exact(double probability) {
        return NumberOutput.toString(probability, true);
    }

    static String exact(double[] distribution, String separator) {
        return Arrays.stream(distribution).mapToObj(Probabilities::exact).collect(Collectors.joining(separator));
    }
}
