package dev.cef.domain.learning.training;

import dev.cef.domain.matching.alphabet.Binning;
import dev.cef.domain.matching.alphabet.Feature;
import dev.cef.domain.matching.pipeline.Pipeline;
import dev.cef.domain.matching.pipeline.Stepper;
import dev.cef.domain.packed.Packer;
import dev.cef.domain.packed.Unpacker;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;

/** Watches the values of {@code quantiles} and {@code values} features, and fixes their bins. */
final class BinFitter implements Stepper {
    /** The commonest values that get bins of their own; the rest share one. */
    private static final int MOST_VALUES = 1_000;

    private final List<Feature> features;
    private final List<DoubleStream.Builder> numbers = new ArrayList<>();
    private final List<Map<String, Long>> texts = new ArrayList<>();

    BinFitter(List<Feature> features) {
        this.features = features;
        for (int i = 0; i < features.size(); i++) {
            numbers.add(DoubleStream.builder());
            texts.add(new HashMap<>());
        }
    }

    @Override
    public void step(Pipeline pipeline, int from, int to) {
        for (int i = 0; i < features.size(); i++) {
            Feature feature = features.get(i);
            if (feature.quantiles() > 0) {
                Arrays.stream(pipeline.registers().numbers(feature.value()), from, to)
                        .filter(Double::isFinite)
                        .map(value -> value + 0.0)
                        .forEach(numbers.get(i));
            } else if (feature.binning() == null) {
                Map<String, Long> counts = texts.get(i);
                Arrays.stream(pipeline.registers().texts(feature.value()), from, to)
                        .filter(Objects::nonNull)
                        .forEach(text -> counts.merge(text, 1L, Long::sum));
            }
        }
    }

    /** Writes the values seen, for {@link #add}. */
    void write(Packer out) {
        for (int i = 0; i < features.size(); i++) {
            double[] values = numbers.get(i).build().toArray();
            out.count(values.length);
            Arrays.stream(values).forEach(out::number);
            out.count(texts.get(i).size());
            texts.get(i).forEach((text, count) -> out.text(text).count(count));
        }
    }

    void add(Unpacker in) {
        for (int i = 0; i < features.size(); i++) {
            for (int left = in.size(); left > 0; left--) {
                numbers.get(i).add(in.number());
            }
            for (int left = in.size(); left > 0; left--) {
                texts.get(i).merge(Objects.requireNonNull(in.text()), in.count(), Long::sum);
            }
        }
    }

    List<Binning> binnings() {
        List<Binning> binnings = new ArrayList<>();
        for (int i = 0; i < features.size(); i++) {
            Feature feature = features.get(i);
            Binning fixed = feature.binning();
            binnings.add(
                    fixed != null
                            ? fixed
                            : feature.quantiles() > 0
                                    ? quantiles(numbers.get(i).build().sorted().toArray(), feature.quantiles())
                                    : commonest(texts.get(i)));
        }
        return binnings;
    }

    /** A cut that would leave a bin empty, as among many equal values, moves up to the next different value. */
    private static Binning quantiles(double[] sorted, int count) {
        DoubleStream.Builder cuts = DoubleStream.builder();
        int last = 0;
        for (int i = 1; i < count && last < sorted.length; i++) {
            int at = (int) ((long) i * sorted.length / count);
            if (at > last || (last == 0 && at == 0)) {
                while (at < sorted.length && sorted[at] == sorted[last]) {
                    at++;
                }
                if (at < sorted.length) {
                    cuts.add(sorted[at]);
                }
                last = at;
            }
        }
        return new Binning.Cuts(cuts.build().toArray());
    }

    private static Binning commonest(Map<String, Long> counts) {
        return new Binning.Categories(counts.entrySet().stream()
                .sorted(Map.Entry.<String, Long>comparingByValue().reversed().thenComparing(Map.Entry.comparingByKey()))
                .limit(MOST_VALUES)
                .map(Map.Entry::getKey)
                .sorted()
                .toList());
    }
}
