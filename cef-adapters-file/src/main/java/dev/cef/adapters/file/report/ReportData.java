package dev.cef.adapters.file.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import dev.cef.adapters.file.records.RecordFormat;
import dev.cef.adapters.file.scores.ScoreRecords;
import dev.cef.domain.evaluation.AlertScore;
import dev.cef.domain.evaluation.Assessment;
import dev.cef.domain.evaluation.Band;
import dev.cef.domain.evaluation.Confusion;
import dev.cef.domain.evaluation.EvaluationPlan;
import dev.cef.domain.evaluation.Ranking;
import dev.cef.domain.evaluation.Score;
import dev.cef.domain.evaluation.Task;
import dev.cef.domain.language.syntax.ModelSettings;
import dev.cef.domain.language.syntax.PatternDefinition;
import dev.cef.domain.language.syntax.SettingValues;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The page's figures as JSON, whose size does not grow with the events. A figure that is undefined is null. */
final class ReportData {
    private static final int STEPS = 100;
    private static final int MOST_BARS = 40;
    private static final int MOST_FEATURES = 10;

    /** Points of a curve that are closer than this would fall within a pixel or two. */
    private static final double NEAR = 0.004;

    private final Assessment assessment;
    private final PatternDefinition pattern;
    private final Score best;
    private final Ranking ranking;
    private final JsonGenerator out;

    private ReportData(Assessment assessment, JsonGenerator out) {
        this.assessment = assessment;
        this.out = out;
        pattern = assessment.pattern().definition();
        best = assessment.best();
        ranking = best.pooled();
    }

    static String json(Assessment assessment, Task task) {
        StringWriter text = new StringWriter();
        try (JsonGenerator out = new JsonFactory().createGenerator(text)) {
            // A key may hold half a surrogate pair, which UTF-8 cannot.
            out.setHighestNonEscapedChar(127);
            new ReportData(assessment, out).write(task);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    private void write(Task task) throws IOException {
        out.writeStartObject();
        out.writeNumberField("version", 1);
        out.writeStringField("task", SettingValues.word(task));
        setting();
        models(task);
        thresholds();
        curve();
        calibration();
        orders();
        features();
        out.writeFieldName("trace");
        KeyTrace.write(best.replays(), pattern.time() != null, out);
        out.writeEndObject();
    }

    private void setting() throws IOException {
        EvaluationPlan plan = assessment.plan();
        out.writeStringField("name", pattern.name());
        out.writeStringField("pattern", pattern.pattern().value());
        out.writeStringField("window", pattern.forecast().withinInWords());
        out.writeStringField("unit", pattern.forecast().inTime() ? "seconds" : "events");
        out.writeBooleanField("keyed", !pattern.key().isEmpty());
        out.writeBooleanField("timed", pattern.time() != null);
        out.writeNumberField("threshold", pattern.forecast().threshold());
        out.writeNumberField("events", assessment.events());
        out.writeNumberField("folds", plan.folds());
        out.writeNumberField("split", plan.split());
        out.writeBooleanField("byKey", plan.byKey());
        if (!plan.band().equals(Band.ALL)) {
            out.writeFieldName("band");
            out.writeArray(new double[] {plan.band().low(), plan.band().high()}, 0, 2);
        }
        out.writeNumberField("matches", best.matches());
        out.writeNumberField("forecasts", ranking.forecasts());
        figure("baseRate", ranking.baseRate());
        List<String> doubts = assessment.doubts();
        out.writeFieldName("doubts");
        out.writeArray(doubts.toArray(String[]::new), 0, doubts.size());
    }

    /** With the very records that the command prints, and the baseline's too. */
    private void models(Task task) throws IOException {
        List<Score> scores = new ArrayList<>(assessment.scores());
        // Without a table the baseline is worked out from the held-out outcomes themselves, so only its AUC is fair to
        // show.
        if (scores.stream().anyMatch(score -> score.settings().kind().isTable())
                && scores.stream().noneMatch(score -> score.settings().kind() == ModelSettings.Kind.STATES)) {
            scores.add(assessment.baseline());
        }
        out.writeNumberField("asked", assessment.scores().size());
        out.writeNumberField("best", scores.indexOf(best));
        out.writeArrayFieldStart("models");
        for (Score score : scores) {
            Assessment alone = new Assessment(
                    assessment.pattern(),
                    assessment.plan(),
                    assessment.events(),
                    List.of(score),
                    assessment.baseline(),
                    List.of());
            out.writeStartObject();
            out.writeStringField("name", score.name());
            for (Task each : task == Task.CLASSIFY ? List.of(task) : List.of(Task.CLASSIFY, task)) {
                out.writeFieldName(SettingValues.word(each));
                out.writeRawValue(
                        new ScoreRecords(alone, each).text(RecordFormat.JSONL).strip());
            }
            out.writeEndObject();
        }
        out.writeEndArray();
    }

    /** The slider's stops: a pass over the held-out events for each. */
    private void thresholds() throws IOException {
        List<AlertScore> stops = DoubleStream.concat(
                        IntStream.rangeClosed(0, STEPS).mapToDouble(step -> (double) step / STEPS),
                        DoubleStream.of(Math.abs(pattern.forecast().threshold())))
                .distinct()
                .sorted()
                .mapToObj(threshold ->
                        AlertScore.of(best.replays(), assessment.plan().band(), threshold))
                .toList();
        int longest = Math.max(
                1, stops.stream().mapToInt(stop -> stop.leads().size()).max().orElse(0));
        int width = (longest + MOST_BARS - 1) / MOST_BARS;
        out.writeNumberField("leadWidth", width);
        out.writeArrayFieldStart("stops");
        for (AlertScore stop : stops) {
            out.writeStartObject();
            out.writeNumberField("threshold", stop.threshold());
            out.writeNumberField("announced", stop.announced());
            out.writeNumberField("alerts", stop.alerts());
            out.writeNumberField("falseAlarms", stop.falseAlarms());
            figure("lead", stop.meanLead());
            figure("leadSeconds", stop.leadSeconds());
            Confusion said = ranking.at(stop.threshold());
            rates(said);
            figure("positive", (double) (said.truePositives() + said.falsePositives()) / ranking.forecasts());
            long[] bars = new long[(longest + width - 1) / width];
            for (int i = 0; i < stop.leads().size(); i++) {
                bars[i / width] += stop.leads().get(i);
            }
            out.writeFieldName("leads");
            out.writeArray(bars, 0, bars.length);
            out.writeEndObject();
        }
        out.writeEndArray();
    }

    /** Both ends of every long step stay, so thinning moves no corner. It needs true and false forecasts. */
    private void curve() throws IOException {
        List<Confusion> curve = Double.isNaN(ranking.auc()) ? List.of() : ranking.curve();
        out.writeArrayFieldStart("curve");
        double written = 0;
        for (int i = 0; i < curve.size(); i++) {
            if (i == 0 || i == curve.size() - 1 || along(curve.get(i + 1)) - written > NEAR) {
                written = along(curve.get(i));
                out.writeStartObject();
                rates(curve.get(i));
                out.writeEndObject();
            }
        }
        out.writeEndArray();
    }

    /** Grows from 0 to 2 along the ROC curve. */
    private static double along(Confusion point) {
        return point.recall() + 1 - point.specificity();
    }

    private void rates(Confusion point) throws IOException {
        figure("recall", point.recall());
        figure("precision", point.precision());
        figure("fallout", 1 - point.specificity());
    }

    private void calibration() throws IOException {
        out.writeArrayFieldStart("calibration");
        for (Ranking.Bin bin : ranking.calibration()) {
            out.writeStartObject();
            out.writeNumberField("forecasts", bin.forecasts());
            figure("predicted", bin.predicted());
            figure("observed", bin.observed());
            out.writeEndObject();
        }
        out.writeEndArray();
    }

    /** Those of boosted trees that count most, over the folds. */
    private void features() throws IOException {
        Map<String, Double> shares = new LinkedHashMap<>();
        List<Map<String, Double>> folds = best.folds().stream()
                .map(fold -> fold.model().features())
                .filter(own -> !own.isEmpty())
                .toList();
        folds.forEach(own -> own.forEach((name, share) -> shares.merge(name, share / folds.size(), Double::sum)));
        out.writeArrayFieldStart("features");
        for (Map.Entry<String, Double> feature : shares.entrySet().stream()
                .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
                .limit(MOST_FEATURES)
                .toList()) {
            out.writeStartObject();
            out.writeStringField("name", feature.getKey());
            figure("share", feature.getValue());
            out.writeEndObject();
        }
        out.writeEndArray();
    }

    private void orders() throws IOException {
        figure("baselineAuc", assessment.baseline().auc());
        out.writeArrayFieldStart("orders");
        for (Score score : assessment.byOrder()) {
            out.writeStartObject();
            out.writeStringField("model", SettingValues.word(score.settings().kind()));
            out.writeNumberField("order", score.order());
            figure("auc", score.auc());
            figure("spread", score.spread(fold -> fold.ranking().auc()));
            out.writeEndObject();
        }
        out.writeEndArray();
    }

    private void figure(String name, double value) throws IOException {
        if (Double.isFinite(value)) {
            out.writeNumberField(name, (float) value);
        } else {
            out.writeNullField(name);
        }
    }
}
