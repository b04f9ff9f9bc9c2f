package dev.cef.cli.init;

import dev.cef.domain.fault.Words;
import dev.cef.domain.language.syntax.ConditionParser;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** The text of a first pattern file: the guesses with their reasons, and an example of a rule for the user to replace. */
final class PatternDraft {
    private static final double HIGH = 0.9;

    /** A condition, and what it says in words. A number stays high for a while, where a text seldom comes twice in a row. */
    private record Example(String name, String condition, String meaning, boolean twice) {}

    private PatternDraft() {}

    static String write(String name, EventSample sample) {
        Guess time = Guess.time(sample);
        Guess key = Guess.key(sample, time.fields());
        List<FieldProfile> others = sample.fields().stream()
                .filter(field ->
                        !time.fields().contains(field) && !key.fields().contains(field) && field.missingShare() < 0.5)
                .toList();
        Example example = onNumbers(sample, others).or(() -> onTexts(others)).orElseGet(() -> onPresence(sample));
        return comment("A first pattern, from " + Words.count(sample.rows(), "event") + " with these fields:\n\n"
                        + sample.table())
                + "version: 2\nname: " + Words.yaml(name) + "\n\n"
                + comment("The key says whose event it is; each key is matched on its own.\n" + key.why())
                + setting("key", key) + "\n"
                + comment("The time puts the events in order.\n" + time.why()) + setting("time", time)
                + (time.fields().isEmpty() ? "" : "# gap: 1h    # so long a silence ends a key's episode\n") + "\n"
                + comment("Conditions on one event. Replace this example with your own:\n" + example.meaning())
                + "define:\n  " + example.name() + ": " + Words.yaml(example.condition()) + "\n\n"
                + comment("Their order, as a regular expression. Here: "
                        + (example.twice() ? "twice in a row." : "once, and then any event."))
                + "pattern: " + example.name() + " " + (example.twice() ? example.name() : ".") + "\n\n"
                + comment("For 'cef train': how soon a match is to be forecast, and what else may foretell it.")
                + "forecast:\n  within: 10\n# features: auto\n";
    }

    private static Optional<Example> onNumbers(EventSample sample, List<FieldProfile> fields) {
        return fields.stream()
                .filter(field -> field.isNumeric() && field.distinct() > 2 && field.quantile(HIGH) < field.quantile(1))
                .sorted(Comparator.comparing((FieldProfile field) ->
                                field.isCalled("id|index|code|lon|lat|longitude|latitude|year|month|day|hour"))
                        .thenComparing(field -> field.type() != FieldProfile.Type.NUMBER))
                .filter(field -> sample.faultAsNumber(field).isEmpty())
                .findFirst()
                .map(field -> new Example(
                        "is_high",
                        ConditionParser.spell(field.name) + " > " + Words.number(field.quantile(HIGH)),
                        "about the highest tenth of " + Words.quote(field.name) + ".",
                        true));
    }

    private static Optional<Example> onTexts(List<FieldProfile> fields) {
        return fields.stream()
                .filter(field ->
                        field.distinct() > 1 && field.commonest(1).get(0).matches("[^'\\\\\\p{C}]{1,80}"))
                .min(Comparator.comparing((FieldProfile field) ->
                                !field.isCalled("status|state|type|level|activity|event|action|name"))
                        .thenComparingInt(FieldProfile::distinct))
                .map(field -> new Example(
                        "is_common",
                        ConditionParser.spell(field.name) + " = '"
                                + field.commonest(1).get(0) + "'",
                        "the commonest value of " + Words.quote(field.name) + ".",
                        false));
    }

    private static Example onPresence(EventSample sample) {
        FieldProfile field = sample.fields().stream()
                .max(Comparator.comparingInt(FieldProfile::present))
                .orElseThrow();
        return new Example(
                "is_given",
                ConditionParser.spell(field.name) + " is not null",
                Words.quote(field.name) + " has a value.",
                true);
    }

    private static String setting(String name, Guess guess) {
        List<String> fields = guess.fields().stream().map(field -> field.name).toList();
        if (fields.size() > 1) {
            return name + ":\n"
                    + fields.stream()
                            .map(field -> "  - " + Words.yaml(field) + "\n")
                            .collect(Collectors.joining());
        }
        return fields.isEmpty() ? "# " + name + ": FIELD\n" : name + ": " + Words.yaml(fields.get(0)) + "\n";
    }

    private static String comment(String text) {
        return text.lines()
                .map(line -> ("# " + Words.plain(line)).stripTrailing() + "\n")
                .collect(Collectors.joining());
    }
}
