package dev.cef.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What {@code evaluate} says must follow from the records of {@code train} and {@code forecast} on the same folds. */
class ScoresAgainstRecordsTest {
    private record Episode(List<JsonNode> forecasts, TreeSet<Integer> matches) {}

    /** {@code ahead} counts the events to the next match, and is 0 if there is none. */
    private record Outcome(JsonNode forecast, int ahead, boolean judged) {
        double probability() {
            return forecast.get("probability").asDouble();
        }

        int truth() {
            return ahead >= 1 && ahead <= Habits.WITHIN ? 1 : 0;
        }

        int error() {
            return Math.abs(forecast.get("likeliest").asInt(12) - ahead);
        }
    }

    @TempDir
    Path folder;

    @Test
    void everyKindScoresAsItsRecordsDo() {
        List<String> rows = Habits.rows(1_200);
        Path pattern = Habits.pattern(folder);
        Path all = Habits.events(folder, "all.csv", rows);
        Path first = Habits.events(folder, "first.csv", rows.subList(0, 600));
        Path second = Habits.events(folder, "second.csv", rows.subList(600, 1_200));
        // Episodes go on across the edge, so each model forecasts all events, and is judged on its half.
        long edge = Long.parseLong(rows.get(600).replaceAll(".*,(\\d+),.*", "$1"));
        for (String kind : Habits.KINDS) {
            for (String scope : List.of("global", "key")) {
                List<Object> flags = List.of("--model=" + kind, "--scope=" + scope, "--order=2");
                List<List<Outcome>> folds = List.of(
                        outcomes(pattern, second, all, flags).stream()
                                .filter(one -> second(one.forecast()) < edge)
                                .toList(),
                        outcomes(pattern, first, all, flags).stream()
                                .filter(one -> second(one.forecast()) >= edge)
                                .toList());
                classified(
                        folds, run(flags, "evaluate", pattern, all, "--folds=2").get(0));
                regressed(
                        folds,
                        run(flags, "evaluate", pattern, all, "--folds=2", "--task=regress")
                                .get(0));
                classified(
                        folds.subList(1, 2),
                        run(flags, "evaluate", pattern, all, "--split=0.5").get(0));
            }
        }
    }

    private static void classified(List<List<Outcome>> outcomes, JsonNode score) {
        List<List<Outcome>> folds = outcomes.stream()
                .map(fold -> fold.stream().filter(Outcome::judged).toList())
                .toList();
        List<Outcome> pooled = folds.stream().flatMap(List::stream).toList();
        assertThat(score.get("forecasts").asInt()).isEqualTo(pooled.size());
        agrees(
                score,
                "auc",
                folds,
                fold -> mean(
                        with(fold, 1),
                        high -> mean(
                                with(fold, 0), low -> (Math.signum(high.probability() - low.probability()) + 1) / 2)));
        agrees(score, "brier", folds, fold -> mean(fold, one -> Math.pow(one.probability() - one.truth(), 2)));
        agrees(
                score,
                "recall",
                folds,
                fold -> mean(
                        with(fold, 1), one -> one.forecast().get("positive").asInt()));
        agrees(
                score,
                "specificity",
                folds,
                fold -> 1
                        - mean(
                                with(fold, 0),
                                one -> one.forecast().get("positive").asInt()));
        agrees(score, "baseRate", List.of(pooled), fold -> mean(fold, Outcome::truth));
        agrees(
                score,
                "ece",
                List.of(pooled),
                fold -> fold.stream()
                        .collect(Collectors.groupingBy(
                                one -> Math.min(9, (int) (10 * one.probability())),
                                Collectors.summingDouble(one -> one.probability() - one.truth())))
                        .values()
                        .stream()
                        .mapToDouble(off -> Math.abs(off) / fold.size())
                        .sum());
    }

    private static void regressed(List<List<Outcome>> outcomes, JsonNode score) {
        List<List<Outcome>> folds = outcomes.stream().map(fold -> with(fold, 1)).toList();
        assertThat(score.get("distance").asInt()).isEqualTo(Habits.WITHIN);
        agrees(score, "mae", folds, fold -> mean(fold, Outcome::error));
        agrees(score, "rmse", folds, fold -> Math.sqrt(mean(fold, one -> Math.pow(one.error(), 2))));
    }

    private static void agrees(
            JsonNode score, String name, List<List<Outcome>> folds, ToDoubleFunction<List<Outcome>> measure) {
        assertThat(score.get(name).asDouble())
                .as("%s of %s", name, score)
                .isCloseTo(mean(folds, measure), within(1e-6));
    }

    private List<Outcome> outcomes(Path pattern, Path training, Path events, List<Object> flags) {
        Path model = folder.resolve("fold.model");
        run(flags, "train", pattern, training, "-o", model);
        List<Episode> episodes = new ArrayList<>();
        Map<String, Episode> open = new HashMap<>();
        long now = 0;
        for (JsonNode record : Cef.run("forecast", model, events).records()) {
            String key = record.get("key").asText();
            int index = record.get("index").asInt();
            if (record.get("type").asText().equals("match")) {
                // A match on $ comes after the forecast of its index, and is one step later.
                open.get(key).matches().add(open.get(key).forecasts().size() == index ? index + 1 : index);
                continue;
            }
            if (index == 1) {
                open.put(key, new Episode(new ArrayList<>(), new TreeSet<>()));
                episodes.add(open.get(key));
            }
            open.get(key).forecasts().add(record);
            now = second(record);
        }
        List<Outcome> outcomes = new ArrayList<>();
        for (Episode episode : episodes) {
            int length = episode.forecasts().size();
            boolean ended = second(episode.forecasts().get(length - 1)) + Habits.GAP < now;
            for (int index = 1; index <= length; index++) {
                Integer match = episode.matches().higher(index);
                outcomes.add(new Outcome(
                        episode.forecasts().get(index - 1),
                        match == null ? 0 : match - index,
                        ended || index + Habits.WITHIN <= length));
            }
        }
        return outcomes;
    }

    private static List<JsonNode> run(List<Object> flags, Object... command) {
        return Cef.run(Stream.concat(Stream.of(command), flags.stream()).toArray())
                .records();
    }

    private static long second(JsonNode record) {
        return Instant.parse(record.get("time").asText()).getEpochSecond();
    }

    private static List<Outcome> with(List<Outcome> outcomes, int truth) {
        return outcomes.stream().filter(one -> one.truth() == truth).toList();
    }

    private static <T> double mean(List<T> items, ToDoubleFunction<T> value) {
        return items.stream().mapToDouble(value).average().orElseThrow();
    }
}
