package dev.cef.adapters.file.model;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.cef.domain.language.syntax.AutoFeatures;
import dev.cef.domain.language.syntax.PatternDefinition;
import dev.cef.domain.language.syntax.Settings;
import dev.cef.domain.learning.model.BoostedModel;
import dev.cef.domain.learning.model.LearnedCounts;
import dev.cef.domain.learning.model.TableModel;
import dev.cef.domain.learning.model.TrainedModel;
import dev.cef.domain.learning.timing.StepTimes;
import dev.cef.domain.matching.alphabet.Binning;
import dev.cef.domain.matching.alphabet.Symbol;
import dev.cef.domain.matching.alphabet.Vocabulary;
import java.io.IOException;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Writes a model's members, in the order in which {@link ModelReader} needs them. */
final class ModelWriter {
    private final JsonGenerator out;

    ModelWriter(JsonGenerator out) {
        this.out = out;
    }

    void write(TrainedModel model) throws IOException {
        PatternDefinition pattern = model.pattern();
        out.writeStartObject();
        out.writeStringField("format", JsonModels.FORMAT);
        boolean fitsFirstVersion = model instanceof TableModel && pattern.zone().equals(ZoneOffset.UTC);
        out.writeNumberField("version", fitsFirstVersion ? 1 : JsonModels.VERSION);
        // Without its folder, which means nothing where the model is used.
        out.writeStringField("patternFile", pattern.source().name().replaceAll(".*[/\\\\]", ""));
        out.writeStringField("pattern", pattern.source().text());
        if (!fitsFirstVersion) {
            out.writeStringField("zone", pattern.zone().getId());
        }
        texts("files", model.files());
        list("plugins", model.plugins());
        list("found", AutoFeatures.found(pattern));
        settings("forecast", pattern.forecast());
        settings("model", pattern.model());
        if (model instanceof BoostedModel boosted) {
            BoostedMembers.write(boosted, out);
        } else {
            table((TableModel) model);
        }
        out.writeEndObject();
    }

    private void table(TableModel model) throws IOException {
        vocabulary(model.vocabulary());
        times(model.times());
        LearnedCountsWriter knowledge = new LearnedCountsWriter(out);
        out.writeFieldName("global");
        knowledge.write(model.global());
        Map<String, LearnedCounts> keys = model.keys();
        if (keys == null) {
            out.writeNullField("keys");
        } else {
            out.writeObjectFieldStart("keys");
            for (Map.Entry<String, LearnedCounts> key : keys.entrySet()) {
                out.writeFieldName(key.getKey());
                knowledge.write(key.getValue());
            }
            out.writeEndObject();
        }
    }

    private void settings(String name, Settings settings) throws IOException {
        Map<String, String> values = new TreeMap<>();
        settings.given().forEach((key, text) -> values.put(key, text.value()));
        texts(name, values);
    }

    private void vocabulary(Vocabulary vocabulary) throws IOException {
        out.writeArrayFieldStart("features");
        for (Binning binning : vocabulary.binnings()) {
            out.writeStartObject();
            if (binning instanceof Binning.Cuts cuts) {
                out.writeFieldName("cuts");
                out.writeArray(cuts.cuts(), 0, cuts.cuts().length);
            } else if (binning instanceof Binning.Categories categories) {
                list("values", categories.values());
            }
            out.writeEndObject();
        }
        out.writeEndArray();
        out.writeArrayFieldStart("symbols");
        for (Symbol symbol : vocabulary.symbols()) {
            out.writeStartArray();
            out.writeString(symbol.minterm());
            for (int bin : symbol.bins()) {
                out.writeNumber(bin);
            }
            out.writeEndArray();
        }
        out.writeEndArray();
        out.writeBooleanField("ends", vocabulary.ends());
    }

    private void times(StepTimes times) throws IOException {
        out.writeArrayFieldStart("times");
        for (StepTimes.Bucket bucket : times.buckets()) {
            long[] row = {bucket.last(), bucket.next(), bucket.count(), bucket.min(), bucket.max(), bucket.offsets()};
            out.writeArray(row, 0, row.length);
        }
        out.writeEndArray();
    }

    private void texts(String name, Map<String, String> texts) throws IOException {
        out.writeObjectFieldStart(name);
        for (Map.Entry<String, String> entry : texts.entrySet()) {
            out.writeStringField(entry.getKey(), entry.getValue());
        }
        out.writeEndObject();
    }

    private void list(String name, List<String> texts) throws IOException {
        out.writeFieldName(name);
        out.writeArray(texts.toArray(String[]::new), 0, texts.size());
    }
}
