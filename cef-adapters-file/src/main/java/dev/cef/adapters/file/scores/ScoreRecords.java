package dev.cef.adapters.file.scores;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import dev.cef.adapters.file.records.RecordFormat;
import dev.cef.domain.evaluation.Assessment;
import dev.cef.domain.evaluation.Band;
import dev.cef.domain.evaluation.FoldScore;
import dev.cef.domain.evaluation.Score;
import dev.cef.domain.evaluation.Task;
import dev.cef.domain.evaluation.WaitErrors;
import dev.cef.domain.fault.Words;
import dev.cef.domain.language.syntax.ModelSettings;
import dev.cef.domain.language.syntax.SettingValues;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One record for each model. A figure that is undefined or infinite is null. */
public final class ScoreRecords {
    private final Assessment assessment;
    private final Task task;

    public ScoreRecords(Assessment assessment, Task task) {
        this.assessment = assessment;
        this.task = task;
    }

    public String text(RecordFormat format) {
        if (format == RecordFormat.TABLE) {
            return new ScoreTables(assessment, task).text();
        }
        List<Map<String, @Nullable Object>> records =
                assessment.scores().stream().map(this::record).toList();
        return format == RecordFormat.CSV
                ? csv(records)
                : records.stream().map(ScoreRecords::json).collect(Collectors.joining());
    }

    private Map<String, @Nullable Object> record(Score score) {
        ModelSettings settings = score.settings();
        Map<String, @Nullable Object> record = new LinkedHashMap<>();
        record.put("type", "result");
        record.put("model", SettingValues.word(settings.kind()));
        record.put("learner", settings.kind().hasLearner() ? SettingValues.word(settings.learner()) : null);
        record.put("order", settings.kind().hasOrder() ? score.order() : null);
        record.put("scope", SettingValues.word(settings.scope()));
        record.put(
                "forecasts", score.folds().stream().mapToLong(this::forecasts).sum());
        record.put("matches", score.matches());
        Map<String, @Nullable Object> spread = new LinkedHashMap<>();
        for (Measure measure : Measure.of(task)) {
            record.put(measure.name(), score.mean(measure.value()));
            spread.put(measure.name(), score.spread(measure.value()));
        }
        if (task == Task.CLASSIFY) {
            record.put("ece", score.pooled().ece());
            record.put("baseRate", score.pooled().baseRate());
            record.put(
                    "bands",
                    IntStream.range(0, Band.FIFTHS.size())
                            .mapToObj(band -> band(score, band))
                            .toList());
        } else if (task == Task.REGRESS) {
            record.put("distance", assessment.plan().furthest());
            record.put(
                    "distances",
                    IntStream.rangeClosed(
                                    assessment.plan().nearest(),
                                    assessment.plan().furthest())
                            .mapToObj(distance -> checkpoints(score, distance))
                            .toList());
        }
        record.put("spread", spread);
        record.put("contexts", Math.round(score.mean(fold -> fold.model().contexts())));
        record.put("states", Math.round(score.mean(fold -> fold.model().states())));
        record.put(
                "trainSeconds", Math.round(1e3 * score.mean(fold -> fold.model().trainSeconds())) / 1e3);
        record.put("eventsPerSecond", Math.round(score.mean(fold -> fold.model().eventsPerSecond())));
        List<Measure> measures = Measure.of(task);
        List<Score.Range> ranges =
                score.ranges(measures.stream().map(Measure::value).toList(), assessment.plan());
        Map<String, Object> low = new LinkedHashMap<>();
        Map<String, Object> high = new LinkedHashMap<>();
        for (int measure = 0; measure < measures.size(); measure++) {
            low.put(measures.get(measure).name(), ranges.get(measure).low());
            high.put(measures.get(measure).name(), ranges.get(measure).high());
        }
        record.put("low", low);
        record.put("high", high);
        return record;
    }

    private long forecasts(FoldScore fold) {
        return switch (task) {
            case CLASSIFY -> fold.ranking().forecasts();
            case REGRESS -> fold.allErrors().checkpoints();
            case NEXT -> fold.replay().outcomes().events();
        };
    }

    private static Map<String, Object> band(Score score, int band) {
        Map<String, Object> record = new LinkedHashMap<>();
        record.put("low", Band.FIFTHS.get(band).low());
        record.put("high", Band.FIFTHS.get(band).high());
        record.put(
                "forecasts",
                score.folds().stream()
                        .mapToLong(fold -> fold.bands().get(band).forecasts())
                        .sum());
        record.put("auc", score.mean(fold -> fold.bands().get(band).auc()));
        return record;
    }

    private Map<String, Object> checkpoints(Score score, int distance) {
        Function<FoldScore, WaitErrors> errors =
                fold -> fold.errors().get(distance - assessment.plan().nearest());
        Map<String, Object> record = new LinkedHashMap<>();
        record.put("distance", distance);
        record.put(
                "forecasts",
                score.folds().stream()
                        .map(errors)
                        .mapToLong(WaitErrors::checkpoints)
                        .sum());
        Measure.ofErrors(errors).forEach(measure -> record.put(measure.name(), score.mean(measure.value())));
        return record;
    }

    /** The lists by band and by distance have no place in a row. */
    private static String csv(List<Map<String, @Nullable Object>> records) {
        StringBuilder text = new StringBuilder();
        for (Map<String, @Nullable Object> record : records) {
            Map<String, String> cells = new LinkedHashMap<>();
            record.forEach((name, value) -> {
                if (value instanceof Map<?, ?> inner) {
                    inner.forEach((part, figure) -> cells.put(name + "." + part, cell(figure)));
                } else if (!(value instanceof List<?>)) {
                    cells.put(name, cell(value));
                }
            });
            text.append(text.isEmpty() ? String.join(",", cells.keySet()) + "\n" : "");
            text.append(String.join(",", cells.values())).append('\n');
        }
        return text.toString();
    }

    private static String cell(@Nullable Object value) {
        return value instanceof Double number
                ? (Double.isFinite(number) ? Words.number(number) : "")
                : Objects.toString(value, "");
    }

    private static String json(Map<String, @Nullable Object> record) {
        StringWriter text = new StringWriter();
        try (JsonGenerator out = new JsonFactory().createGenerator(text)) {
            write(record, out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text + "\n";
    }

    private static void write(@Nullable Object value, JsonGenerator out) throws IOException {
        if (value instanceof Map<?, ?> members) {
            out.writeStartObject();
            for (Map.Entry<?, ?> member : members.entrySet()) {
                out.writeFieldName(String.valueOf(member.getKey()));
                write(member.getValue(), out);
            }
            out.writeEndObject();
        } else if (value instanceof List<?> items) {
            out.writeStartArray();
            for (Object item : items) {
                write(item, out);
            }
            out.writeEndArray();
        } else {
            out.writeObject(value instanceof Double number && !Double.isFinite(number) ? null : value);
        }
    }
}
