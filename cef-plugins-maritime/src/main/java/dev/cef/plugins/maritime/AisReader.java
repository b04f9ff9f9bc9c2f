package dev.cef.plugins.maritime;

import static java.util.Objects.requireNonNull;

import dev.cef.spi.Decoder;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** Joins the parts of AIS messages, which those of other messages may come between. */
final class AisReader implements Decoder.Reader {
    /** Messages that wait for a part. The oldest is given up when there are more. */
    private static final int MOST_OPEN = 64;

    private record Part(AisLine line, String text) {}

    private final Map<String, List<Part>> open = new LinkedHashMap<>();

    @Override
    public void read(String text, Decoder.Output output) {
        AisLine line = AisLine.parse(text);
        if (line == null || !line.intact()) {
            // Comments, and the sentences of other instruments, are no faults.
            if (line != null || !text.matches("\\s*+#.*|[^!$]*+\\$[A-Za-z]{3}.*")) {
                output.reject(text);
            }
        } else if (line.parts() == 1 && line.part() == 1) {
            emit(List.of(new Part(line, text)), output);
        } else {
            join(new Part(line, text), output);
        }
    }

    @Override
    public void end(Decoder.Output output) {
        open.values().forEach(parts -> reject(parts, output));
        open.clear();
    }

    private void join(Part part, Decoder.Output output) {
        AisLine line = part.line();
        List<Part> parts = Objects.requireNonNullElseGet(open.remove(line.group()), ArrayList::new);
        if (line.part() != parts.size() + 1
                || (!parts.isEmpty() && parts.get(0).line().parts() != line.parts())) {
            reject(parts, output);
            parts.clear();
        }
        if (line.part() != parts.size() + 1) {
            output.reject(part.text());
            return;
        }
        parts.add(part);
        if (parts.size() == line.parts()) {
            emit(parts, output);
            return;
        }
        open.put(line.group(), parts);
        if (open.size() > MOST_OPEN) {
            reject(requireNonNull(open.remove(open.keySet().iterator().next())), output);
        }
    }

    /** A sentence with no payload is a receiver's sign of life. */
    private static void emit(List<Part> parts, Decoder.Output output) {
        String payload = parts.stream().map(part -> part.line().payload()).collect(Collectors.joining());
        if (payload.isEmpty()) {
            return;
        }
        String time = parts.stream()
                .map(part -> part.line().time())
                .filter(written -> !written.isEmpty())
                .findFirst()
                .orElse("");
        AisPayload.fields(time, payload, parts.get(parts.size() - 1).line().padding())
                .ifPresentOrElse(output::event, () -> reject(parts, output));
    }

    private static void reject(List<Part> parts, Decoder.Output output) {
        parts.forEach(part -> output.reject(part.text()));
    }
}
