package dev.cef.adapters.file.events;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import dev.cef.domain.fault.InputException;
import dev.cef.domain.fault.Words;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Every rejected row, as JSON Lines: that keeps any row whole, whatever its file's dialect, and makes no formula of it. */
final class RejectsFile implements AutoCloseable {
    private static final int VERSION = 1;

    private final String name;
    private final JsonGenerator json;

    RejectsFile(Path path, List<Path> inputs) {
        name = Words.plain(path.toString());
        try {
            for (Path input : inputs) {
                if (Files.exists(path) && Files.exists(input) && Files.isSameFile(path, input)) {
                    throw new InputException("--rejects: " + name
                            + " is one of the event files, and would be overwritten; name another file");
                }
            }
            json = new JsonFactory().setRootValueSeparator("").createGenerator(Files.newOutputStream(path));
        } catch (IOException e) {
            throw new InputException(
                    "--rejects: cannot write " + name + "; name a file in a folder that exists and can be written to",
                    e);
        }
    }

    void write(String file, long line, String type, String reason, boolean kept, @Nullable String row) {
        try {
            json.writeStartObject();
            json.writeNumberField("version", VERSION);
            json.writeStringField("type", type);
            json.writeStringField("file", file);
            json.writeNumberField("line", line);
            json.writeStringField("reason", reason);
            json.writeBooleanField("kept", kept);
            json.writeStringField("row", row);
            json.writeEndObject();
            json.writeRaw('\n');
        } catch (IOException e) {
            throw failure(e);
        }
    }

    void flush() {
        try {
            json.flush();
        } catch (IOException e) {
            throw failure(e);
        }
    }

    @Override
    public void close() {
        try {
            json.close();
        } catch (IOException e) {
            throw failure(e);
        }
    }

    private UncheckedIOException failure(IOException cause) {
        return new UncheckedIOException("cannot write " + name + ": " + cause.getMessage(), cause);
    }
}
