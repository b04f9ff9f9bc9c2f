package dev.cef.adapters.file.events;

import dev.cef.adapters.file.format.Formats;
import dev.cef.adapters.file.text.Dialect;
import dev.cef.adapters.file.text.TextFile;
import dev.cef.domain.event.Input;
import dev.cef.domain.event.Schema;
import dev.cef.domain.fault.InputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The files that a user's paths stand for, with each entry of a zip archive as one, and the fields to ask of each. */
final class SourceFiles {
    private final Dialect dialect;
    private final List<TextFile> files = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();

    /** A path that cannot be opened is refused. */
    SourceFiles(List<Path> paths, ReadOptions options) {
        dialect = options.dialect;
        for (Path path : paths) {
            TextFile file = TextFile.of(path, options.encoding, options.limits);
            if (!path.equals(TextFile.STANDARD_INPUT)) {
                file.check();
            }
            files.addAll(Formats.filesIn(file, notes::add));
        }
    }

    List<TextFile> files() {
        return files;
    }

    /** What was passed over, as lines for the user. */
    List<String> notes() {
        return notes;
    }

    /** The fields to open a file for. Among several files, an input that this one lacks and another has is missing here. */
    List<Input> fieldsOf(TextFile file, Schema schema) {
        List<Input> fields = schema.sources();
        if (files.size() == 1 || !file.canBeReadAgain() || has(file, fields)) {
            return fields;
        }
        int first = schema.fields().size() - schema.inputs().size();
        List<Input> always = fields.subList(0, first);
        List<Input> relaxed = new ArrayList<>(fields);
        for (int field = first; field < schema.fields().size(); field++) {
            List<Input> wanted =
                    Stream.concat(always.stream(), Stream.of(fields.get(field))).toList();
            if (!has(file, wanted) && files.stream().anyMatch(other -> other.canBeReadAgain() && has(other, wanted))) {
                relaxed.set(field, fields.get(field).optional());
            }
        }
        return relaxed;
    }

    /** A file that cannot be opened for any reason says why when it is read. */
    private boolean has(TextFile file, List<Input> fields) {
        try {
            Formats.open(file, fields, dialect).close();
            return true;
        } catch (InputException lacking) {
            return false;
        }
    }
}
