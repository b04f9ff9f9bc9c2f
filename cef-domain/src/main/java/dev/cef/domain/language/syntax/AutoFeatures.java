package dev.cef.domain.language.syntax;

import dev.cef.domain.fault.Limits;
import dev.cef.domain.fault.Text;
import java.util.List;
import java.util.stream.Stream;

/** The entries {@code auto} and {@code auto(field, ...)} of {@code features}, and what training puts in their place. */
public final class AutoFeatures {
    private static final String FOUND = "a found feature";

    private AutoFeatures() {}

    public static boolean isAuto(Text entry) {
        return entry.value().matches("(?is)\\s*auto\\s*(\\(.*)?");
    }

    public static boolean isFound(Text entry) {
        return entry.offset() < 0 && entry.source().name().equals(FOUND);
    }

    /** The fields that an entry names; none for all of them. */
    public static List<Text> fields(Text entry, Limits limits) {
        if (!(ConditionParser.parse(entry, limits) instanceof Expression.Call call)) {
            if (entry.value().contains("(")) {
                throw entry.error("auto(..) is a whole feature; list it on its own");
            }
            return List.of();
        }
        return call.arguments().stream()
                .map(argument -> {
                    if (!(argument instanceof Expression.Name name)) {
                        throw argument.span()
                                .error(
                                        "auto(..) takes the names of fields; list a calculation as a feature of its own");
                    }
                    Text place = name.span().place();
                    return new Text(name.name(), place.source(), place.offset());
                })
                .toList();
    }

    /** With these features in place of any {@code auto}. */
    public static PatternDefinition resolve(PatternDefinition definition, List<String> found) {
        return definition.withFeatures(Stream.concat(
                        definition.features().stream().filter(entry -> !isAuto(entry)),
                        found.stream().map(feature -> Text.of(feature, FOUND)))
                .toList());
    }

    public static List<String> found(PatternDefinition definition) {
        return definition.features().stream()
                .filter(AutoFeatures::isFound)
                .map(Text::value)
                .toList();
    }
}
