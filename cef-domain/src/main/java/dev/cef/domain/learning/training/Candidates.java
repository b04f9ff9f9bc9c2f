package dev.cef.domain.learning.training;

import dev.cef.domain.event.EventSource;
import dev.cef.domain.event.Input;
import dev.cef.domain.fault.Text;
import dev.cef.domain.language.syntax.AutoFeatures;
import dev.cef.domain.learning.regression.Quantity;
import dev.cef.domain.matching.alphabet.Feature;
import dev.cef.domain.matching.pattern.CompiledPattern;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The quantities among which {@code features: auto} looks, with their values at each step of a timeline. */
final class Candidates {
    private static final int FURTHER_BACK = 4;

    private Candidates() {}

    /** The fields to look at. {@code known} are those that the events have. */
    static List<Input> fields(CompiledPattern pattern, Supplier<List<String>> known) {
        Map<String, Input> fields = new LinkedHashMap<>();
        for (Text entry : pattern.definition().features().stream()
                .filter(AutoFeatures::isAuto)
                .toList()) {
            List<Text> named = AutoFeatures.fields(entry, pattern.compiler().limits());
            List<String> all = named.isEmpty() ? known.get() : List.of();
            if (named.isEmpty() && all.isEmpty()) {
                throw entry.error("the fields of a stream are not known ahead; name them, as in auto(speed, depth)");
            }
            Stream.concat(
                            named.stream().map(name -> pattern.fields().column(name, Input.Kind.ANY)),
                            Stream.concat(
                                            all.stream(),
                                            named.isEmpty()
                                                    ? pattern.events().computed().keySet().stream()
                                                    : Stream.empty())
                                    .map(name -> new Input(List.of(name), Input.Kind.ANY, false, entry)))
                    .forEach(input -> fields.putIfAbsent(input.name().toLowerCase(Locale.ROOT), input));
        }
        Stream.concat(
                        pattern.key().stream(),
                        Stream.ofNullable(pattern.time()).flatMap(time -> time.sources().stream()))
                .forEach(input -> fields.remove(input.name().toLowerCase(Locale.ROOT)));
        return List.copyOf(fields.values());
    }

    /**
     * The fields, their changes, and the numbers that the pattern's conditions rest on.
     *
     * @param skipped how many of the stretches' events come before the timeline's
     */
    static List<Quantity> of(
            CompiledPattern pattern, List<Input> fields, List<EventSource> stretches, Timeline timeline, long skipped) {
        Set<String> numbers = new LinkedHashSet<>();
        SurveyedFields found = SurveyedFields.of(pattern, fields, stretches);
        List<String> categories = found.categories();
        found.numbers().forEach(field -> numbers.addAll(List.of(field, field + " - prev(" + field + ")")));
        for (String quantity : found.compared()) {
            numbers.addAll(List.of(
                    quantity,
                    quantity + " - prev(" + quantity + ")",
                    quantity + " - prev(" + quantity + ", " + FURTHER_BACK + ")"));
        }
        if (pattern.time() != null) {
            numbers.add("elapsed()");
        }
        CompiledPattern probe = pattern.withFound(Stream.concat(
                        numbers.stream().map(number -> "bins(" + number + ", 0)"),
                        categories.stream().map(field -> "values(" + field + ")"))
                .toList());
        List<Feature> features = probe.features()
                .subList(pattern.features().size(), probe.features().size());
        FeatureRecorder recorder = new FeatureRecorder(features, timeline, skipped);
        stretches.forEach(stretch -> Corpus.run(probe, stretch, recorder));
        return recorder.quantities();
    }
}
