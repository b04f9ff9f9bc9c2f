package dev.cef.cli.option;

import dev.cef.adapters.file.records.RecordFormat;
import dev.cef.domain.evaluation.Task;
import dev.cef.domain.evaluation.tuning.Goal;
import dev.cef.domain.language.syntax.SettingValues;
import dev.cef.domain.port.Emit;
import java.util.Arrays;
import java.util.Iterator;

/** The values that a shell offers after a flag. Picocli wants a class for each list. */
public abstract class Choices implements Iterable<String> {
    private final Class<? extends Enum<?>> type;

    private Choices(Class<? extends Enum<?>> type) {
        this.type = type;
    }

    @Override
    public final Iterator<String> iterator() {
        return Arrays.stream(type.getEnumConstants()).map(SettingValues::word).iterator();
    }

    public static final class Emits extends Choices {
        public Emits() {
            super(Emit.class);
        }
    }

    public static final class Formats extends Choices {
        public Formats() {
            super(RecordFormat.class);
        }
    }

    public static final class Tasks extends Choices {
        public Tasks() {
            super(Task.class);
        }
    }

    public static final class Goals extends Choices {
        public Goals() {
            super(Goal.Measure.class);
        }
    }
}
