package dev.cef.spi;

import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Something that conditions can call. Calls with equal arguments are computed once for an event. */
public final class Function {
    private final Signature signature;
    private final Type result;
    private final @Nullable Binder<Evaluator> evaluator;
    private final @Nullable Binder<String> implied;

    private Function(
            Signature signature, Type result, @Nullable Binder<Evaluator> evaluator, @Nullable Binder<String> implied) {
        this.signature = signature;
        this.result = result;
        this.evaluator = evaluator;
        this.implied = implied;
    }

    /** A plain test. Where a required field is missing it is not called, and the result is unknown. */
    public static Function predicate(Signature signature, Binder<Predicate<Event>> binder) {
        Field[] fields = signature.fields().toArray(Field[]::new);
        return condition(signature, arguments -> {
            Predicate<Event> test = binder.bind(arguments);
            return event -> lacksAny(fields, event) ? Double.NaN : test.test(event) ? 1 : 0;
        });
    }

    /** A test that sees every event, says "unknown" itself, and may work on columns. */
    public static Function condition(Signature signature, Binder<Evaluator> binder) {
        return new Function(signature, Type.BOOLEAN, binder, null);
    }

    public static Function number(Signature signature, Binder<Evaluator> binder) {
        return new Function(signature, Type.NUMBER, binder, null);
    }

    /**
     * A test that stands for a condition, such as {@code DistanceTo(1.5, 2.5) < 5}. The engine then knows all that
     * follows from it, and shares the work with other uses of the same expression.
     */
    public static Function shorthand(Signature signature, Binder<String> condition) {
        return new Function(signature, Type.BOOLEAN, null, condition);
    }

    /** Promises that a condition holds wherever this test does. An event that breaks the promise may stop the run. */
    public Function implies(Binder<String> condition) {
        if (result != Type.BOOLEAN || implied != null) {
            throw new IllegalStateException("only a predicate or condition implies another, once: join them by 'and'");
        }
        return new Function(signature, result, evaluator, condition);
    }

    public Signature signature() {
        return signature;
    }

    public Type result() {
        return result;
    }

    /** Null for a shorthand. */
    public @Nullable Binder<Evaluator> evaluator() {
        return evaluator;
    }

    /** What this test implies, or what a shorthand stands for. */
    public @Nullable Binder<String> implied() {
        return implied;
    }

    private static boolean lacksAny(Field[] fields, Event event) {
        for (int i = 0; i < fields.length; i++) {
            if (fields[i].required()
                    && (fields[i].type() == Type.NUMBER ? Double.isNaN(event.number(i)) : event.text(i) == null)) {
                return true;
            }
        }
        return false;
    }
}
