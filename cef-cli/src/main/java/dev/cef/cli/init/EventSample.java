package dev.cef.cli.init;

import dev.cef.adapters.file.cell.TextCells;
import dev.cef.adapters.file.events.EventFiles;
import dev.cef.cli.program.Summaries;
import dev.cef.domain.event.Input;
import dev.cef.domain.event.Schema;
import dev.cef.domain.fault.InputException;
import dev.cef.domain.fault.Text;
import dev.cef.domain.fault.Words;
import dev.cef.domain.language.syntax.SettingValues;
import dev.cef.domain.port.CellFormat;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The first events of some files, field by field. */
record EventSample(EventFiles files, List<FieldProfile> fields, long rows) {
    static final int ROWS = 50_000;

    /** Fewer rows are read of a very wide table, so that no more cells than this are held. */
    private static final int CELLS = 2_000_000;

    static EventSample read(EventFiles files, String shown) {
        List<FieldProfile> fields = files.fields(new Schema(List.of(), null, List.of(), 0)).stream()
                .map(FieldProfile::new)
                .toList();
        List<Input> inputs = fields.stream()
                .map(field -> input(field, Input.Kind.ANY).optional())
                .toList();
        long[] rows = {0};
        files.sample(
                new Schema(List.of(), null, inputs, inputs.size()),
                Math.min(ROWS, CELLS / Math.max(1, inputs.size())),
                batch -> {
                    rows[0] += batch.size();
                    for (int column = 0; column < inputs.size(); column++) {
                        for (int row = 0; row < batch.size(); row++) {
                            fields.get(column).add(batch.texts(column)[row], batch.numbers(column)[row]);
                        }
                    }
                });
        CellFormat.Reader cells = new TextCells().reader("", "");
        fields.forEach(field -> field.settle(cells));
        if (fields.stream().allMatch(field -> field.type() == FieldProfile.Type.EMPTY)) {
            throw new InputException(shown + ": there are no events to look at; name a file that has some");
        }
        return new EventSample(files, fields, rows[0]);
    }

    /** Why these fields cannot be read as the time; empty if they can. */
    Optional<String> faultAsTime(List<FieldProfile> parts) {
        return fault(new Schema(
                List.of(),
                Input.joining(
                        parts.stream().map(part -> input(part, Input.Kind.TEXT)).toList()),
                List.of(),
                0));
    }

    /** Why this field cannot be read as numbers; empty if it can. */
    Optional<String> faultAsNumber(FieldProfile field) {
        return fault(new Schema(List.of(), null, List.of(input(field, Input.Kind.NUMBER)), 0));
    }

    /** For people: a line for each field. */
    String table() {
        int width = fields.stream()
                .mapToInt(field -> Words.plain(field.name).length())
                .reduce("field".length(), Math::max);
        String line = "%-" + width + "s  %-7s  %7s  %s";
        return Stream.concat(
                        Stream.of(line.formatted("field", "type", "missing", "range")),
                        fields.stream()
                                .map(field -> line.formatted(
                                        Words.plain(field.name),
                                        SettingValues.word(field.type()),
                                        percent(field.missingShare()),
                                        field.range())))
                .map(row -> row.stripTrailing() + "\n")
                .collect(Collectors.joining());
    }

    private static String percent(double share) {
        return share > 0 && share < 0.005 ? "<1%" : Summaries.percent(share);
    }

    private Optional<String> fault(Schema schema) {
        try {
            files.sample(schema, ROWS, batch -> {});
            return Optional.empty();
        } catch (InputException e) {
            return Optional.of(String.valueOf(e.getMessage()));
        }
    }

    private static Input input(FieldProfile field, Input.Kind kind) {
        return Input.of(Text.of(field.name, "the events"), kind);
    }
}
