package dev.cef.adapters.file.model;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.cef.adapters.file.cell.TextCells;
import dev.cef.domain.fault.Limit;
import dev.cef.domain.fault.Limits;
import dev.cef.domain.fault.Source;
import dev.cef.domain.language.syntax.AutoFeatures;
import dev.cef.domain.language.syntax.ForecastSettings;
import dev.cef.domain.language.syntax.ModelSettings;
import dev.cef.domain.language.syntax.PatternDefinition;
import dev.cef.domain.learning.model.LearnedCounts;
import dev.cef.domain.learning.model.TableModel;
import dev.cef.domain.learning.model.TrainedModel;
import dev.cef.domain.learning.timing.StepTimes;
import dev.cef.domain.matching.alphabet.Binning;
import dev.cef.domain.matching.alphabet.Symbol;
import dev.cef.domain.matching.alphabet.Vocabulary;
import dev.cef.domain.port.PatternFormat;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/** Reads the members that follow a model's version. It trusts no number, since a checksum is no signature. */
final class ModelReader {
    private final JsonMembers in;
    private final PatternFormat patterns;
    private final Limits limits;

    ModelReader(JsonParser parser, PatternFormat patterns, Limits limits) {
        this.in = new JsonMembers(parser);
        this.patterns = patterns;
        this.limits = limits;
    }

    TrainedModel read(int version) throws IOException {
        PatternDefinition pattern = patterns.parse(
                new Source(in.member("patternFile").text(), in.member("pattern").text()), limits);
        pattern = version == 1
                ? pattern
                : pattern.withZone(TextCells.zoneOf(in.member("zone").text(), "the model's zone"));
        Map<String, String> files = in.member("files").map(in::text);
        List<String> plugins = in.member("plugins").list(in::text);
        pattern = AutoFeatures.resolve(pattern, in.member("found").list(in::text));
        ForecastSettings forecast = ForecastSettings.STANDARD;
        for (Map.Entry<String, String> setting :
                in.member("forecast").map(in::text).entrySet()) {
            forecast = forecast.with(setting.getKey(), setting.getValue());
        }
        ModelSettings model = ModelSettings.STANDARD;
        for (Map.Entry<String, String> setting :
                in.member("model").map(in::text).entrySet()) {
            model = model.with(setting.getKey(), setting.getValue());
        }
        if (model.kind() == ModelSettings.Kind.BOOSTED) {
            return BoostedMembers.read(pattern.withSettings(forecast, model), files, plugins, in, limits);
        }
        Vocabulary vocabulary = new Vocabulary(
                in.member("features").list(this::binning),
                in.member("symbols").list(this::symbol),
                in.member("ends").truth());
        limits.check(Limit.SYMBOLS, vocabulary.symbols().size(), pattern.pattern(), "use a model with fewer features");
        StepTimes times = new StepTimes();
        in.member("times").list(() -> bucket(vocabulary)).forEach(times::add);
        LearnedCountsReader knowledge = new LearnedCountsReader(in, vocabulary.size());
        in.member("global");
        LearnedCounts global = knowledge.read();
        return new TableModel(
                pattern.withSettings(forecast, model),
                files,
                plugins,
                vocabulary,
                global,
                in.member("keys").isNull() ? null : in.map(knowledge::read),
                times);
    }

    private Binning binning() throws IOException {
        if (!in.opening(JsonToken.START_OBJECT).more()) {
            return new Binning.Outcome();
        }
        Binning binning = in.name().equals("cuts")
                ? new Binning.Cuts(
                        in.list(in::number).stream().mapToDouble(cut -> cut).toArray())
                : new Binning.Categories(in.list(in::text));
        in.end();
        return binning;
    }

    private StepTimes.Bucket bucket(Vocabulary vocabulary) throws IOException {
        StepTimes.Bucket bucket = new StepTimes.Bucket(
                in.opening(JsonToken.START_ARRAY)
                        .item()
                        .whole(0, vocabulary.symbols().size() - 1),
                in.item().whole(StepTimes.SILENCE, vocabulary.size() - 1),
                in.item().large(),
                in.item().large(),
                in.item().large(),
                in.item().large());
        in.end();
        return bucket;
    }

    private Symbol symbol() throws IOException {
        JsonMembers.require(in.opening(JsonToken.START_ARRAY).more(), "a symbol is empty");
        return new Symbol(in.text(), in.rest(() -> in.whole(0, Integer.MAX_VALUE)));
    }
}
