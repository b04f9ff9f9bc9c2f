package dev.cef.domain.learning.training;

import dev.cef.domain.language.condition.Term;
import dev.cef.domain.learning.regression.Quantity;
import dev.cef.domain.matching.alphabet.Feature;
import dev.cef.domain.matching.pipeline.Pipeline;
import dev.cef.domain.matching.pipeline.Stepper;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Notes some features' values at the events of a timeline, as the same events are run again. */
final class FeatureRecorder implements Stepper {
    private final List<Feature> features;
    private final double[][] numbers;
    private final List<List<@Nullable String>> texts = new ArrayList<>();
    private long event;

    /** The first {@code skipped} events come before the timeline's. */
    FeatureRecorder(List<Feature> features, Timeline timeline, long skipped) {
        this.features = features;
        event = -skipped;
        numbers = new double[features.size()][];
        for (int i = 0; i < numbers.length; i++) {
            numbers[i] = new double[isNumber(i) ? (int) timeline.events() : 0];
            texts.add(new ArrayList<>());
        }
    }

    @Override
    public void step(Pipeline pipeline, int from, int to) {
        for (int row = from; row < to; row++, event++) {
            for (int i = 0; event >= 0 && i < numbers.length; i++) {
                if (isNumber(i)) {
                    numbers[i][(int) event] =
                            pipeline.registers().numbers(features.get(i).value())[row];
                } else {
                    texts.get(i).add(pipeline.registers().texts(features.get(i).value())[row]);
                }
            }
        }
    }

    /** Their rows are the timeline's events. */
    List<Quantity> quantities() {
        return IntStream.range(0, numbers.length)
                .mapToObj(i -> isNumber(i)
                        ? Quantity.ofNumbers(features.get(i).expression(), numbers[i])
                        : Quantity.ofTexts(features.get(i).expression(), texts.get(i)))
                .toList();
    }

    private boolean isNumber(int feature) {
        return features.get(feature).value().sort() == Term.Sort.NUMBER;
    }
}
