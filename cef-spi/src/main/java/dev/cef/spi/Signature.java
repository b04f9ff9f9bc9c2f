package dev.cef.spi;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * How users call a function or stage, and what it needs. Parameters and fields are numbered from 0 in the order in
 * which they are added. One plugin may offer a name several times with different parameters.
 */
public final class Signature {
    /** What the user writes between the brackets: a constant, unless it was added by {@link #takesValue}. */
    public record Parameter(String name, Type type) {}

    private final String name;
    private final String help;
    private final List<Parameter> parameters;
    private final List<Field> fields;
    private final int cells;
    private final boolean timed;

    /** For each parameter, the number of the field that holds its value, or -1 for a constant. */
    private final List<Integer> valueFields;

    private Signature(
            String name,
            String help,
            List<Parameter> parameters,
            List<Integer> valueFields,
            List<Field> fields,
            int cells,
            boolean timed) {
        this.name = name;
        this.help = help;
        this.parameters = parameters;
        this.valueFields = valueFields;
        this.fields = fields;
        this.cells = cells;
        this.timed = timed;
    }

    public static Signature of(String name, String help) {
        return new Signature(name, help, List.of(), List.of(), List.of(), 0, false);
    }

    public Signature takes(String parameter, Type type) {
        return new Signature(
                name,
                help,
                plus(parameters, new Parameter(parameter, type)),
                plus(valueFields, -1),
                fields,
                cells,
                timed);
    }

    /**
     * A parameter of a function, for which the user may write any expression, so that it varies from event to event. It
     * takes the next parameter's number and the next field's number, and its value is read as that field's.
     *
     * @param value a {@link Field#number} or a {@link Field#text}, with the parameter's name
     */
    public Signature takesValue(Field value) {
        Parameter parameter = new Parameter(value.names().get(0), value.type());
        return new Signature(
                name,
                help,
                plus(parameters, parameter),
                plus(valueFields, fields.size()),
                plus(fields, value),
                cells,
                timed);
    }

    public Signature reads(Field field) {
        return new Signature(name, help, parameters, valueFields, plus(fields, field), cells, timed);
    }

    /** Patterns that use it must name a {@code time} field. */
    public Signature readsTime() {
        return new Signature(name, help, parameters, valueFields, fields, cells, true);
    }

    /** It uses {@link Memory}. The first {@code count} cells (at least 1) are the fastest; more are there on demand. */
    public Signature remembers(int count) {
        return new Signature(name, help, parameters, valueFields, fields, Math.max(1, count), timed);
    }

    /** For each parameter, the number of the field that holds its value, or -1 for a constant. */
    public List<Integer> valueFields() {
        return valueFields;
    }

    public String name() {
        return name;
    }

    public String help() {
        return help;
    }

    public List<Parameter> parameters() {
        return parameters;
    }

    public List<Field> fields() {
        return fields;
    }

    public int cells() {
        return cells;
    }

    public boolean timed() {
        return timed;
    }

    /** As users write it: {@code DistanceTo(lon, lat)}. */
    @Override
    public String toString() {
        return parameters.isEmpty()
                ? name
                : parameters.stream().map(Parameter::name).collect(Collectors.joining(", ", name + "(", ")"));
    }

    private static <T> List<T> plus(List<T> list, T last) {
        return Stream.concat(list.stream(), Stream.of(last)).toList();
    }
}
