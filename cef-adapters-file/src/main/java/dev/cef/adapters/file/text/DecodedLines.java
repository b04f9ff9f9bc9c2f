package dev.cef.adapters.file.text;

import static java.util.Objects.requireNonNull;

import dev.cef.domain.event.Input;
import dev.cef.domain.fault.PluginException;
import dev.cef.domain.fault.Words;
import dev.cef.domain.language.plugin.Offer;
import dev.cef.spi.Decoder;
import java.util.ArrayDeque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The events that a plugin's decoder makes of a file's lines. */
final class DecodedLines implements Records, Decoder.Output {
    private final TextFile file;
    private final Offer<Decoder> decoder;
    private final TextLines lines;
    private final List<String> names;
    private final Decoder.Reader reader;
    private final Queue<Row> found = new ArrayDeque<>();
    private @Nullable String line = "";

    DecodedLines(TextFile file, ByteSource in, Offer<Decoder> decoder) {
        this.file = file;
        this.decoder = decoder;
        lines = new TextLines(file, in);
        names = List.copyOf(decoder.item().fields());
        reader = guarded(decoder, file.name(), decoder.item()::open);
    }

    /**
     * The first decoder that knows a file by its start, or null. A table may have such lines in one of its columns, so a header
     * that names a field which the decoder lacks wins.
     */
    static @Nullable Offer<Decoder> choose(
            TextFile file, String start, List<Input> fields, List<Offer<Decoder>> decoders) {
        for (Offer<Decoder> decoder : decoders) {
            if (guarded(decoder, file.name(), () -> decoder.item().recognises(start))) {
                TableHeader own = new TableHeader(decoder.item().fields());
                TableHeader first = new TableHeader(
                        List.of(start.lines().findFirst().orElse("").split("\"?\\s*[,;|\t]\\s*\"?|^\"|\"$", -1)));
                if (own.hasRequired(fields) || !first.hasRequired(fields)) {
                    return decoder;
                }
            }
        }
        return null;
    }

    @Override
    public @Nullable Row next() {
        while (found.isEmpty() && line != null) {
            String next = lines.next();
            line = next;
            guarded(decoder, file.name() + ":" + lines.number(), () -> {
                if (next == null) {
                    reader.end(this);
                } else {
                    reader.read(next.replace('\u00a0', ' ').replace("\ufeff", ""), this);
                }
                return true;
            });
        }
        return found.poll();
    }

    @Override
    public void event(List<String> values) {
        if (values.size() != names.size()) {
            throw new IllegalArgumentException(
                    "it gave " + Words.count(values.size(), "value") + " for " + Words.count(names.size(), "field"));
        }
        Map<String, String> byName = new LinkedHashMap<>();
        for (int field = 0; field < names.size(); field++) {
            byName.put(
                    names.get(field),
                    requireNonNull(values.get(field), "a value is null; a missing one is empty text"));
        }
        found.add(new Row(lines.number(), byName, Objects.requireNonNullElse(line, "")));
    }

    @Override
    public void reject(String text) {
        found.add(new Row(lines.number(), null, text));
    }

    @Override
    public List<String> names() {
        return names;
    }

    @Override
    public void close() {
        lines.close();
    }

    private static <T> T guarded(Offer<Decoder> decoder, String place, Supplier<T> work) {
        try {
            return work.get();
        } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
            throw PluginException.of(
                    place,
                    decoder.plugin(),
                    "the decoder " + Words.quote(decoder.item().name()),
                    e);
        }
    }
}
