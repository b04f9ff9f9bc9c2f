package dev.cef.application.group;

import dev.cef.domain.event.Input;
import dev.cef.domain.event.Schema;
import dev.cef.domain.fault.InputException;
import dev.cef.domain.fault.Words;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * What several runs need of each event together. Where all have one key it is the shared key; else the events have none, and each
 * key's fields are among the inputs.
 */
final class SharedSchema {
    private final List<Input> inputs = new ArrayList<>();
    private final boolean sameKey;
    private final Schema schema;

    /** Runs that cannot go through the events in one order are refused by their names. */
    SharedSchema(List<Schema> schemas, List<String> names) {
        requireSame(
                schemas,
                names,
                "time",
                each -> Stream.ofNullable(each.time())
                        .flatMap(time -> time.sources().stream())
                        .map(SharedSchema::spelling)
                        .toList());
        requireSame(
                schemas,
                names,
                "tiebreak",
                each -> each.tiebreak().stream()
                        .map(column -> spelling(each.inputs().get(column)))
                        .toList());
        requireSame(
                schemas,
                names,
                "--zone",
                each -> Objects.requireNonNullElse(each.zone(), ZoneOffset.UTC).normalized());
        sameKey = schemas.stream()
                        .map(each ->
                                each.key().stream().map(SharedSchema::spelling).toList())
                        .distinct()
                        .count()
                == 1;
        for (Schema each : schemas) {
            each.inputs().forEach(this::column);
            keyColumns(each);
        }
        Schema first = schemas.get(0);
        List<Integer> tiebreak = first.tiebreak().stream()
                .map(column -> column(first.inputs().get(column)))
                .toList();
        schema = new Schema(sameKey ? first.key() : List.of(), first.time(), inputs, 0, tiebreak, first.zone());
    }

    Schema schema() {
        return schema;
    }

    /** For each of a run's inputs, the shared column. */
    int[] columns(Schema own) {
        return own.inputs().stream().mapToInt(this::column).toArray();
    }

    /** The shared columns that make a run's key; none where the events bring it, or it has none. */
    int[] keyColumns(Schema own) {
        return sameKey
                ? new int[0]
                : own.key().stream()
                        .mapToInt(field -> column(new Input(field.names(), Input.Kind.TEXT, true, field.place())))
                        .toArray();
    }

    private int column(Input input) {
        for (int column = 0; column < inputs.size(); column++) {
            Input known = inputs.get(column);
            if (spelling(known).equals(spelling(input))
                    && known.kind() == input.kind()
                    && known.mayBeTime() == input.mayBeTime()) {
                inputs.set(column, known.required() ? known : input);
                return column;
            }
        }
        inputs.add(input);
        return inputs.size() - 1;
    }

    private static List<String> spelling(Input input) {
        return input.names().stream().map(name -> name.toLowerCase(Locale.ROOT)).toList();
    }

    private static void requireSame(
            List<Schema> schemas, List<String> names, String setting, Function<Schema, Object> value) {
        for (int run = 1; run < schemas.size(); run++) {
            if (!value.apply(schemas.get(run)).equals(value.apply(schemas.get(0)))) {
                throw new InputException(
                        Words.quote(names.get(0)) + " and " + Words.quote(names.get(run)) + " differ in '" + setting
                                + "', which all that run in one read must share; make it the same, or run them apart");
            }
        }
    }
}
