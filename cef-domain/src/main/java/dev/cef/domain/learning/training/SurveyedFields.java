package dev.cef.domain.learning.training;

import dev.cef.domain.event.EventConsumer;
import dev.cef.domain.event.EventSource;
import dev.cef.domain.event.Input;
import dev.cef.domain.event.Schema;
import dev.cef.domain.language.condition.FieldName;
import dev.cef.domain.language.condition.Term;
import dev.cef.domain.language.condition.TermText;
import dev.cef.domain.language.syntax.Comparison;
import dev.cef.domain.language.syntax.ConditionParser;
import dev.cef.domain.matching.pattern.CompiledPattern;
import dev.cef.domain.matching.pipeline.Derivation;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What {@code features: auto} has to work with, each as a condition would spell it.
 *
 * @param numbers the fields that hold quantities
 * @param categories the fields that hold names or codes; one with a few numbers may be both
 * @param compared the numbers that the pattern's conditions rest on
 */
public record SurveyedFields(List<String> numbers, List<String> categories, List<String> compared) {
    /** Reads the stretches, which must be in memory. {@code fields} are those of {@link Candidates#fields}. */
    static SurveyedFields of(CompiledPattern pattern, List<Input> fields, List<EventSource> stretches) {
        List<String> numbers = new ArrayList<>();
        List<String> categories = new ArrayList<>();
        List<String> compared = new ArrayList<>(TermText.quantities(
                pattern.matching().tests(),
                pattern.time() == null ? "" : pattern.time().name()));
        List<FieldSurvey> surveys = survey(pattern, fields, stretches);
        for (int i = 0; i < fields.size(); i++) {
            String spelt = spell(pattern, fields.get(i).name());
            FieldSurvey survey = surveys.get(i);
            if (spelt == null) {
                continue;
            } else if (survey.isCode(isOnlyEqual(pattern, fields.get(i)))) {
                compared.removeIf(spelt::equalsIgnoreCase);
            } else if (survey.isNumber()) {
                numbers.add(spelt);
            }
            if (survey.isCategory()) {
                categories.add(spelt);
            }
        }
        return new SurveyedFields(numbers, categories, compared);
    }

    /** The pattern with the features that boosted trees take in place of {@code auto}. The stretches must be in memory. */
    public static CompiledPattern resolve(CompiledPattern pattern, List<EventSource> stretches) {
        if (!pattern.seeksFeatures()) {
            return pattern;
        }
        SurveyedFields found =
                of(pattern, Candidates.fields(pattern, () -> Corpus.fields(pattern, stretches.get(0))), stretches);
        Set<String> quantities = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        List<String> features = new ArrayList<>();
        Stream.concat(found.numbers.stream(), found.compared.stream())
                .filter(quantity -> !quantity.equals("elapsed()") && quantities.add(quantity))
                .forEach(quantity -> features.add("quantiles(" + quantity + ", 63)"));
        found.categories.stream()
                .filter(field -> !quantities.contains(field))
                .forEach(field -> features.add("values(" + field + ")"));
        Input time = pattern.time();
        if (time != null
                && Stream.of("hour", "weekday")
                        .allMatch(name ->
                                pattern.compiler().catalog().functions(name).isEmpty())) {
            Stream.of("hour(", "weekday(")
                    .forEach(call -> features.add(call + ConditionParser.spell(time.name()) + ")"));
        }
        return pattern.withFound(features);
    }

    private static boolean isOnlyEqual(CompiledPattern pattern, Input field) {
        List<Term> uses = Term.closure(pattern.matching().tests()).stream()
                .filter(term -> term.operands().stream()
                        .anyMatch(operand -> operand.detail(Object.class) instanceof FieldName name
                                && name.input().name().equalsIgnoreCase(field.name())))
                .toList();
        // A count is often compared with 0, which says nothing of its other values.
        return !uses.isEmpty()
                && uses.stream()
                        .allMatch(use -> use.operator() == Term.Operator.IN
                                || (use.detail(Object.class) instanceof Comparison comparison
                                        && !comparison.ordered()
                                        && !use.operand(1).detail(Object.class).equals(0.0)));
    }

    /** Null for a field whose name means something else in this pattern. */
    private static @Nullable String spell(CompiledPattern pattern, String field) {
        boolean taken = Stream.concat(
                        pattern.definition().define().stream()
                                .filter(entry -> !pattern.defined()
                                        .containsKey(entry.name().value())),
                        pattern.definition().fields().stream()
                                .filter(entry -> !entry.value().value().equalsIgnoreCase(field)))
                .anyMatch(entry -> entry.name().value().equalsIgnoreCase(field));
        return taken
                ? null
                : pattern.compiler().catalog().functions(field).isEmpty()
                        ? ConditionParser.spell(field)
                        : "`" + field + "`";
    }

    private static List<FieldSurvey> survey(CompiledPattern pattern, List<Input> fields, List<EventSource> stretches) {
        List<FieldSurvey> surveys =
                fields.stream().map(field -> new FieldSurvey(field.name())).toList();
        EventConsumer consumer = batch -> {
            for (int field = 0; field < surveys.size(); field++) {
                for (int row = 0; row < batch.size(); row++) {
                    surveys.get(field).see(batch.keys()[row], batch.texts(field)[row], batch.numbers(field)[row]);
                }
            }
        };
        Derivation derivation = new Derivation(pattern, new Schema(pattern.key(), pattern.time(), fields, 0));
        stretches.forEach(stretch -> derivation.read(stretch, consumer));
        return surveys;
    }
}
