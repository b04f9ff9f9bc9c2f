package dev.cef.adapters.file.model;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import dev.cef.domain.fault.InputException;
import dev.cef.domain.fault.Limits;
import dev.cef.domain.fault.Words;
import dev.cef.domain.learning.model.ModelFormat;
import dev.cef.domain.learning.model.TrainedModel;
import dev.cef.domain.port.PatternFormat;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;

/**
 * The model format. It starts with {@code format} and {@code version}, so that any release can tell what it has in hand
 * before it reads on, and ends with a {@link ModelChecksum}.
 */
public final class JsonModels implements ModelFormat {
    static final String FORMAT = "cef-model";
    /** Version 2 adds the zone and boosted trees. A model that needs nothing of it is written as version 1. */
    static final int VERSION = 2;

    private final PatternFormat patterns;
    private final JsonFactory json = JsonFactory.builder()
            .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxStringLength(Integer.MAX_VALUE)
                    .maxNameLength(Integer.MAX_VALUE)
                    .build())
            .build();

    public JsonModels(PatternFormat patterns) {
        this.patterns = patterns;
    }

    /** Whether bytes that start like these are meant as a model, whole or not. */
    public static boolean isModel(byte[] start) {
        String text = new String(start, 0, Math.min(start.length, 256), StandardCharsets.UTF_8)
                .replaceAll("[\\s\\uFEFF]", "");
        String opening = "{\"format\":\"" + FORMAT + "\"";
        return text.startsWith(opening) || (text.length() > 1 && opening.startsWith(text));
    }

    @Override
    public byte[] encode(TrainedModel model) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (var out = json.createGenerator(bytes)) {
            new ModelWriter(out).write(model);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return ModelChecksum.close(bytes.toByteArray());
    }

    @Override
    public TrainedModel decode(byte[] bytes, String name, Limits limits) {
        if (!isModel(bytes)) {
            throw new InputException(
                    name + ": " + whatElse(bytes) + "; make one with 'cef train PATTERN.yaml EVENTS -o MODEL'");
        }
        try (JsonParser in = json.createParser(bytes)) {
            int version = version(in, name);
            ModelChecksum.check(bytes, name);
            return new ModelReader(in, patterns, limits).read(version);
        } catch (JsonProcessingException | IllegalArgumentException e) {
            ModelChecksum.check(bytes, name);
            throw new InputException(
                    name + ": the model file is damaged ("
                            + Words.plain(String.valueOf(e.getMessage())
                                    .lines()
                                    .findFirst()
                                    .orElse("")) + "); train it again",
                    e);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static int version(JsonParser in, String name) throws IOException {
        in.nextToken();
        in.nextFieldName();
        in.nextToken();
        if (!"version".equals(in.nextFieldName())
                || in.nextToken() != JsonToken.VALUE_NUMBER_INT
                || in.getLongValue() < 1) {
            throw new IllegalArgumentException("it has no format version");
        }
        if (in.getLongValue() > VERSION) {
            throw new InputException(name + ": the model has format version " + in.getLongValue()
                    + ", from a later release; this one reads up to version " + VERSION
                    + ". Upgrade CEF, or train the model again with this release");
        }
        return in.getIntValue();
    }

    private static String whatElse(byte[] bytes) {
        if (bytes.length < 2) {
            return "the model file is empty or cut off";
        }
        boolean rewritten = bytes[0] == '{' || bytes[0] == (byte) 0xFF || bytes[0] == (byte) 0xFE;
        return "this is not a model file"
                + (rewritten ? ", or one that another program saved in UTF-16 or with its members reordered" : "");
    }
}
