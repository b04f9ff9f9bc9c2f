package dev.cef.benchmarks;

import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** What a contender's JVM reports, by name. */
record Figures(Map<String, Double> values) {
    double get(String name) {
        Double value = values.get(name);
        if (value == null) {
            throw new IllegalStateException("no " + name + " among " + values);
        }
        return value;
    }

    @Override
    public String toString() {
        return values.keySet().stream()
                .sorted()
                .map(name -> String.format(Locale.ROOT, get(name) < 100 ? "%s %.3g" : "%s %,.0f", name, get(name)))
                .collect(Collectors.joining("; "));
    }
}
