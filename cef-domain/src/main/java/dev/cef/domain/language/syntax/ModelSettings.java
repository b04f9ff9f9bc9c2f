package dev.cef.domain.language.syntax;

import dev.cef.domain.fault.Limit;
import dev.cef.domain.fault.Limits;
import dev.cef.domain.fault.Text;
import java.util.List;
import java.util.Map;

/** The {@code model} block: what is learned, and how. A value that a model has no use for is ignored. */
public final class ModelSettings extends Settings {
    /** The order that stands for {@code auto}. */
    public static final int AUTO = -1;

    public static final List<String> NAMES = List.of(
            "kind", "learner", "order", "scope", "min-gain", "p-min", "gamma", "r", "cut-off", "hidden", "seed");
    public static final ModelSettings STANDARD = new ModelSettings(Map.of(), Kind.TREE);

    /** The defaults of pattern files from version 2 on. */
    public static final ModelSettings AUTOMATIC = new ModelSettings(Map.of(), Kind.AUTO);

    private static final int MOST_HIDDEN = 64;

    /** All but the last two predict the next symbol, and find the waiting times from that in a table. */
    public enum Kind {
        TREE,
        PATHS,
        EMBEDDING,
        FULL,
        STATES,
        HMM,
        MEAN,
        BOOSTED,
        AUTO;

        public boolean isTable() {
            return this != BOOSTED && this != AUTO;
        }

        /** Whether it remembers the latest symbols. */
        public boolean hasOrder() {
            return hasLearner() || this == FULL;
        }

        public boolean hasLearner() {
            return this == TREE || this == PATHS || this == EMBEDDING;
        }
    }

    /** How a tree chooses its contexts and smooths their counts. */
    public enum Learner {
        BACKOFF,
        RATIO
    }

    /** Whether all keys share a model. */
    public enum Scope {
        GLOBAL,
        KEY
    }

    private final Kind kind;
    private final Learner learner;
    private final Scope scope;
    private final int order;
    private final double minGain;
    private final double minShare;
    private final double gamma;
    private final double ratio;
    private final double cutOff;
    private final int hidden;
    private final int seed;

    private ModelSettings(Map<String, Text> given, Kind defaultKind) {
        super(given);
        kind = choice("kind", defaultKind);
        learner = choice("learner", Learner.BACKOFF);
        scope = choice("scope", Scope.GLOBAL);
        Text written = given.get("order");
        order = written == null || written.value().strip().equalsIgnoreCase("auto")
                ? AUTO
                : SettingValues.integer(written, "order, unless it is 'auto',", 0);
        minGain = number("min-gain", gain -> gain >= 0, "of 0 or more", 1);
        minShare = number("p-min", p -> p >= 0 && p <= 1, "from 0 to 1", 0.001);
        gamma = number("gamma", p -> p >= 0 && p <= 1, "from 0 to 1", 0.001);
        ratio = number("r", r -> r >= 1, "of 1 or more", 1.05);
        cutOff = number("cut-off", p -> p >= 0 && p <= 1, "from 0 to 1", 0.001);
        hidden = (int) number(
                "hidden",
                n -> n >= 1 && n <= MOST_HIDDEN && n == Math.rint(n),
                "from 1 to " + MOST_HIDDEN + ", and whole",
                8);
        seed = integer("seed", 0, 1);
    }

    public ModelSettings with(Text name, Text value) {
        return new ModelSettings(plus(name, value, "model", NAMES), kind);
    }

    /** With a value as a flag gives it; the flag for {@code kind} is {@code --model}. */
    public ModelSettings with(String name, String value) {
        String flag = name.equals("kind") ? "--model" : "--" + name;
        return with(Text.of(name, flag), Text.of(value, flag));
    }

    public void check(Limits limits) {
        limits.check(Limit.ORDER, order, place("order"), "choose a lower order");
    }

    public Kind kind() {
        return kind;
    }

    public Learner learner() {
        return learner;
    }

    public Scope scope() {
        return scope;
    }

    /** The length of the longest context, or {@link #AUTO}. */
    public int order() {
        return order;
    }

    /** In nats. */
    public double minGain() {
        return minGain;
    }

    /** {@code p-min}. */
    public double minShare() {
        return minShare;
    }

    public double gamma() {
        return gamma;
    }

    /** {@code r}. */
    public double ratio() {
        return ratio;
    }

    public double cutOff() {
        return cutOff;
    }

    /** How many hidden states {@code hmm} has. */
    public int hidden() {
        return hidden;
    }

    public int seed() {
        return seed;
    }
}
