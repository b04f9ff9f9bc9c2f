package dev.cef.domain.matching.alphabet;

import dev.cef.domain.fault.Words;
import dev.cef.domain.language.condition.Term;
import dev.cef.domain.language.condition.Truth;
import dev.cef.domain.language.syntax.ConditionParser;
import dev.cef.domain.matching.column.Registers;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** How a feature's values fall into numbered bins. A missing value has a bin of its own. */
public sealed interface Binning {
    int size();

    void bin(Registers registers, Term value, int[] out, int from, int to);

    /** The cuts or values that part the bins. */
    default List<?> bounds() {
        return List.of();
    }

    /** The bin in words, given the feature's expression as the user wrote it. */
    String describe(int bin, String expression);

    /** A condition: the bins are the values of {@link Truth}. */
    record Outcome() implements Binning {
        @Override
        public int size() {
            return 3;
        }

        @Override
        public void bin(Registers registers, Term value, int[] out, int from, int to) {
            byte[] truths = registers.truths(value);
            for (int i = from; i < to; i++) {
                out[i] = truths[i];
            }
        }

        @Override
        public String describe(int bin, String expression) {
            return bin == Truth.TRUE
                    ? expression
                    : bin == Truth.FALSE ? "not (" + expression + ")" : "(" + expression + ") is null";
        }
    }

    /** Rising cuts. Bin 0 is "missing", and a value equal to a cut goes in the upper bin. */
    record Cuts(double[] cuts) implements Binning {
        private static final int FEW = 16;

        @Override
        public int size() {
            return cuts.length + 2;
        }

        @Override
        public void bin(Registers registers, Term value, int[] out, int from, int to) {
            double[] numbers = registers.numbers(value);
            for (int i = from; i < to; i++) {
                out[i] = Double.isNaN(numbers[i]) ? 0 : 1 + reached(numbers[i]);
            }
        }

        @Override
        public String describe(int bin, String expression) {
            if (bin == 0 || cuts.length == 0) {
                return expression + (bin == 0 ? " is null" : " is not null");
            }
            return (bin > 1 ? Words.number(cuts[bin - 2]) + " <= " : "")
                    + expression
                    + (bin <= cuts.length ? " < " + Words.number(cuts[bin - 1]) : "");
        }

        @Override
        public List<Double> bounds() {
            return Arrays.stream(cuts).boxed().toList();
        }

        private int reached(double number) {
            if (cuts.length > FEW) {
                int found = Arrays.binarySearch(cuts, number + 0.0);
                return found >= 0 ? found + 1 : -found - 1;
            }
            int reached = 0;
            for (double cut : cuts) {
                reached += number >= cut ? 1 : 0;
            }
            return reached;
        }
    }

    /** Bin 0 is "missing", 1 is any value that is not listed, and the listed ones follow. */
    final class Categories implements Binning {
        private final List<String> values;
        private final Map<String, Integer> bins = new HashMap<>();

        public Categories(List<String> values) {
            this.values = List.copyOf(values);
            for (int i = 0; i < values.size(); i++) {
                bins.put(values.get(i), i + 2);
            }
        }

        public List<String> values() {
            return values;
        }

        @Override
        public List<String> bounds() {
            return values;
        }

        @Override
        public int size() {
            return values.size() + 2;
        }

        @Override
        public void bin(Registers registers, Term value, int[] out, int from, int to) {
            @Nullable String[] texts = registers.texts(value);
            for (int i = from; i < to; i++) {
                out[i] = texts[i] == null ? 0 : bins.getOrDefault(texts[i], 1);
            }
        }

        @Override
        public String describe(int bin, String expression) {
            return expression
                    + (bin == 0
                            ? " is null"
                            : bin == 1 ? " is some other value" : " = " + ConditionParser.literal(values.get(bin - 2)));
        }
    }
}
