package dev.cef.server.send;

import dev.cef.domain.event.EventBatch;
import dev.cef.domain.event.Input;
import dev.cef.domain.event.Schema;
import dev.cef.domain.fault.Text;
import dev.cef.domain.fault.Words;
import dev.cef.v1.Column;
import dev.cef.v1.Deployment;
import dev.cef.v1.Field;
import dev.cef.v1.Texts;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads events by a deployment's fields, and puts them into messages that the server takes as they are. */
public final class BatchColumns {
    private BatchColumns() {}

    static Schema schema(Deployment deployment, List<Input> copied) {
        String place = "the deployment " + Words.quote(deployment.getName());
        return new Schema(
                deployment.getKeyList().stream().map(key -> input(key, place)).toList(),
                deployment.hasTime() ? input(deployment.getTime(), place) : null,
                Stream.concat(deployment.getFieldsList().stream().map(field -> input(field, place)), copied.stream())
                        .toList(),
                copied.size(),
                deployment.getTiebreakList(),
                deployment.getZone().isEmpty() ? null : ZoneId.of(deployment.getZone()));
    }

    /** Rows {@code from} to {@code to - 1}. */
    public static dev.cef.v1.EventBatch message(Schema schema, EventBatch batch, int from, int to, boolean vouched) {
        var message = dev.cef.v1.EventBatch.newBuilder().setSize(to - from).setVouched(vouched);
        if (schema.keyed()) {
            message.setKeys(texts(from, to, row -> batch.keys()[row]));
        }
        for (int row = from; row < to && schema.timed(); row++) {
            message.addTimes(batch.times()[row]);
        }
        for (int index = 0; index < schema.firstCopied(); index++) {
            Input input = schema.inputs().get(index);
            Column.Builder column = Column.newBuilder()
                    .setName(input.name())
                    .setReadAs(Field.Kind.valueOf("KIND_" + input.kind().name()));
            double[] numbers = batch.numbers(index);
            for (int row = from; row < to && input.kind().hasNumbers(); row++) {
                column.addNumbers(numbers[row]);
            }
            if (input.kind().hasTexts()) {
                @Nullable String[] texts = batch.texts(index);
                column.setTexts(texts(from, to, row -> texts[row]));
            }
            message.addColumns(column);
        }
        if (schema.copied() > 0) {
            message.setTags(texts(from, to, row -> Tags.of(schema, batch, row)));
        }
        return message.build();
    }

    private static Input input(Field field, String place) {
        Input.Kind kind = switch (field.getKind()) {
            case KIND_NUMBER -> Input.Kind.NUMBER;
            case KIND_TEXT -> Input.Kind.TEXT;
            case KIND_FLAG -> Input.Kind.FLAG;
            case KIND_TIME -> Input.Kind.TIME;
            case KIND_ANY -> Input.Kind.ANY;
            case KIND_UNSPECIFIED, UNRECOGNIZED ->
                throw Text.of("", place)
                        .error("it reads " + Words.quote(field.getNames(0))
                                + " in a way that this release does not know; send with the server's release");
        };
        return new Input(
                field.getNamesList(),
                kind,
                field.getRequired(),
                Text.of(field.getNames(0), place),
                "",
                field.getPartsList().stream().map(part -> input(part, place)).toList(),
                field.getMayBeTime());
    }

    private static Texts texts(int from, int to, IntFunction<@Nullable String> values) {
        Texts.Builder texts = Texts.newBuilder();
        Map<String, Integer> codes = new HashMap<>();
        for (int row = from; row < to; row++) {
            String value = values.apply(row);
            texts.addCodes(
                    value == null
                            ? 0
                            : codes.computeIfAbsent(
                                    value, fresh -> texts.addValues(fresh).getValuesCount()));
        }
        return texts.build();
    }
}
