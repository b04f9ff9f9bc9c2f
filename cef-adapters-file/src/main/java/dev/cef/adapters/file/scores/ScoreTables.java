package dev.cef.adapters.file.scores;

import dev.cef.domain.evaluation.Assessment;
import dev.cef.domain.evaluation.Band;
import dev.cef.domain.evaluation.EvaluationPlan;
import dev.cef.domain.evaluation.Ranking;
import dev.cef.domain.evaluation.Score;
import dev.cef.domain.evaluation.Task;
import dev.cef.domain.fault.Words;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Scores for a reader: the task's measures, then their detail, then what each model costs. */
final class ScoreTables {
    private static final int MOST_RANGES = 5;

    private final Assessment assessment;
    private final Task task;

    ScoreTables(Assessment assessment, Task task) {
        this.assessment = assessment;
        this.task = task;
    }

    private String unit() {
        return assessment.pattern().definition().forecast().inTime() ? "seconds" : "events";
    }

    String text() {
        Map<String, Function<Score, String>> costs = new LinkedHashMap<>();
        costs.put("order", score -> score.settings().kind().hasOrder() ? String.valueOf(score.order()) : "-");
        costs.put("contexts", score -> whole(score.mean(fold -> fold.model().contexts())));
        costs.put("states", score -> whole(score.mean(fold -> fold.model().states())));
        costs.put(
                "training (s)", score -> figure(score.mean(fold -> fold.model().trainSeconds())));
        costs.put(
                "events a second",
                score -> whole(score.mean(fold -> fold.model().eventsPerSecond())));
        return measures() + ranges() + details() + table("Size and speed", costs);
    }

    private String measures() {
        List<Measure> measures = Measure.of(task);
        Map<String, Function<Score, String>> columns = new LinkedHashMap<>();
        for (Measure measure : measures) {
            columns.put(measure.heading(), score -> figure(score.mean(measure.value())));
            if (columns.size() == 1 && assessment.plan().folds() > 1) {
                columns.put("+/-", score -> figure(score.spread(measure.value())));
            }
        }
        if (task != Task.CLASSIFY) {
            return table(task == Task.NEXT ? "The next symbol" : "The wait, in " + unit(), columns)
                    .substring(1);
        }
        columns.put("ECE", score -> figure(score.pooled().ece()));
        Ranking all = assessment.baseline().pooled();
        return table(
                        whole((double) all.forecasts()) + " forecasts, with a base rate of " + figure(all.baseRate())
                                + "; positive from "
                                + Words.number(assessment
                                        .pattern()
                                        .definition()
                                        .forecast()
                                        .threshold()),
                        columns)
                .substring(1);
    }

    private String ranges() {
        List<Measure> measures = Measure.of(task).stream().limit(MOST_RANGES).toList();
        IdentityHashMap<Score, List<Score.Range>> ranges = new IdentityHashMap<>();
        Map<String, Function<Score, String>> columns = new LinkedHashMap<>();
        for (Measure measure : measures) {
            columns.put(measure.heading(), score -> {
                Score.Range range = ranges.computeIfAbsent(
                                score,
                                fresh -> score.ranges(
                                        measures.stream().map(Measure::value).toList(), assessment.plan()))
                        .get(measures.indexOf(measure));
                return Double.isNaN(range.low()) ? "-" : figure(range.low()) + " to " + figure(range.high());
            });
        }
        return table("With 95% confidence", columns);
    }

    private String details() {
        Map<String, Function<Score, String>> columns = new LinkedHashMap<>();
        if (task == Task.CLASSIFY) {
            IntStream.range(0, Band.FIFTHS.size())
                    .forEach(i -> columns.put(
                            Words.number(Band.FIFTHS.get(i).low()) + "-"
                                    + Words.number(Band.FIFTHS.get(i).high()),
                            score -> figure(
                                    score.mean(fold -> fold.bands().get(i).auc()))));
            return table("AUC by the state's distance from a match", columns);
        }
        return task == Task.NEXT
                ? ""
                : assessment.scores().stream().map(this::byDistance).collect(Collectors.joining());
    }

    private String byDistance(Score score) {
        EvaluationPlan plan = assessment.plan();
        List<List<String>> rows = new ArrayList<>();
        rows.add(Stream.concat(
                        Stream.of("events before the match"),
                        Measure.of(task).stream().map(Measure::heading))
                .toList());
        IntStream.rangeClosed(plan.nearest(), plan.furthest())
                .forEach(distance -> rows.add(Stream.concat(
                                Stream.of(String.valueOf(distance)),
                                Measure.ofErrors(fold -> fold.errors().get(distance - plan.nearest())).stream()
                                        .map(measure -> figure(score.mean(measure.value()))))
                        .toList()));
        return aligned(score.name(), rows);
    }

    private String table(String title, Map<String, Function<Score, String>> columns) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(Stream.concat(Stream.of("model"), columns.keySet().stream()).toList());
        for (Score score : assessment.scores()) {
            rows.add(Stream.concat(
                            Stream.of(score.name()), columns.values().stream().map(column -> column.apply(score)))
                    .toList());
        }
        return aligned(title, rows);
    }

    private static String aligned(String title, List<List<String>> rows) {
        int[] widths = IntStream.range(0, rows.get(0).size())
                .map(column -> rows.stream()
                        .mapToInt(row -> row.get(column).length())
                        .max()
                        .orElse(0))
                .toArray();
        StringBuilder text = new StringBuilder("\n" + title + "\n");
        for (List<String> row : rows) {
            for (int column = 0; column < widths.length; column++) {
                String padding = " ".repeat(widths[column] - row.get(column).length());
                text.append("  ").append(column == 0 ? row.get(column) + padding : padding + row.get(column));
            }
            text.append('\n');
        }
        return text.toString();
    }

    private static String figure(double value) {
        return Double.isFinite(value) ? String.format(Locale.ROOT, "%.3f", value) : "-";
    }

    private static String whole(double value) {
        return String.format(Locale.ROOT, "%,.0f", value);
    }
}
