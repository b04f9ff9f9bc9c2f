package dev.cef.domain.language.syntax;

import dev.cef.domain.fault.Text;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * A block of named values that is checked as it is filled. Only what the user set is kept, with its place, so that a
 * later check can point there and a stored model holds no more than was said.
 */
public abstract class Settings {
    private final Map<String, Text> given;

    Settings(Map<String, Text> given) {
        this.given = given;
    }

    /** What was set, in the order of the names. */
    public final Map<String, Text> given() {
        return Collections.unmodifiableMap(given);
    }

    /** Where a value was set, or else just its name. */
    public final Text place(String name) {
        return given.getOrDefault(name, Text.of("", name));
    }

    final Map<String, Text> plus(Text name, Text value, String block, List<String> names) {
        if (!names.contains(name.value())) {
            throw SettingValues.unknown(name, "key of '" + block + "'", names);
        }
        Map<String, Text> more = new TreeMap<>(given);
        more.put(name.value(), value);
        return more;
    }

    final int integer(String name, int least, int otherwise) {
        Text text = given.get(name);
        return text == null ? otherwise : SettingValues.integer(text, name, least);
    }

    final double number(String name, java.util.function.DoublePredicate test, String range, double otherwise) {
        Text text = given.get(name);
        return text == null ? otherwise : SettingValues.number(text, name, test, range);
    }

    final <E extends Enum<E>> E choice(String name, E otherwise) {
        Text text = given.get(name);
        return text == null ? otherwise : SettingValues.choice(text, name, otherwise.getDeclaringClass());
    }
}
