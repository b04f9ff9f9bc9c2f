package dev.cef.domain.learning.training;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Looks at one field's values, to tell a number from a category, and either from an id or a clock. */
final class FieldSurvey {
    /** With more values than this, a field is no category. */
    private static final int FEW = 64;

    private static final int MANY = 1_000;
    private static final java.util.regex.Pattern ID =
            java.util.regex.Pattern.compile("(?i:(.*[^a-z])?(id|uuid|key|no|nr))|.*[a-z](ID|Id)");

    private static final java.util.regex.Pattern CODE =
            java.util.regex.Pattern.compile("(?i:(.*[^a-z])?(code|type|kind|status|category))|.*[a-z](Code|Type)");

    private final String name;

    /** Each value with a key that had it, until there are many. */
    private final Map<String, String> keyOf = new HashMap<>();

    private final Set<String> keys = new HashSet<>();
    private boolean shared;
    private long values;
    private long numbers;
    private long falls;
    private boolean fractions;
    private double latest = Double.NEGATIVE_INFINITY;

    FieldSurvey(String name) {
        this.name = name;
    }

    void see(String key, @Nullable String text, double number) {
        if (text == null) {
            return;
        }
        values++;
        if (keyOf.size() < MANY) {
            keys.add(key);
            shared |= !keyOf.computeIfAbsent(text, fresh -> key).equals(key);
        }
        if (!Double.isNaN(number)) {
            numbers++;
            falls += number < latest ? 1 : 0;
            latest = number;
            fractions |= number != Math.rint(number);
        }
    }

    boolean isNumber() {
        boolean counter = keyOf.size() > FEW && (falls == 0 || ID.matcher(name).matches());
        return varies() && numbers >= 0.95 * values && !counter;
    }

    /**
     * Whether its numbers only name things, so that their order and their differences mean nothing.
     *
     * @param onlyEqual whether the pattern tests it for equality, and in no other way
     */
    boolean isCode(boolean onlyEqual) {
        return !fractions
                && keyOf.size() > 2
                && keyOf.size() <= FEW
                && (onlyEqual
                        || ID.matcher(name).matches()
                        || CODE.matcher(name).matches());
    }

    /** Text is one even with many values, if each is common. */
    boolean isCategory() {
        return varies()
                && (keyOf.size() <= FEW || (numbers < values / 2 && keyOf.size() < Math.min(MANY, values / 50)));
    }

    /** A field with one value for each key, and none for two, is the key by another name. */
    private boolean varies() {
        return keyOf.size() > 1 && (shared || keyOf.size() != keys.size());
    }
}
