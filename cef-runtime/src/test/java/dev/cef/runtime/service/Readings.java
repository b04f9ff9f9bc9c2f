package dev.cef.runtime.service;

import dev.cef.v1.Column;
import dev.cef.v1.Event;
import dev.cef.v1.EventBatch;
import dev.cef.v1.FeedRequest;
import dev.cef.v1.FeedResponse;
import dev.cef.v1.Match;
import dev.cef.v1.Result;
import dev.cef.v1.ResultBatch;
import dev.cef.v1.Texts;
import dev.cef.v1.Value;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;

/** Seeded events, and the messages that carry them. */
final class Readings {
    static final long SECOND = 1_000_000_000L;

    static final String PATTERN = """
            name: hot
            key: id
            time: t
            gap: 1h
            define:
              high: x > 5
            pattern: high high
            forecast:
              within: 2
            """;

    record Reading(String key, long second, double x) {}

    private Readings() {}

    static List<Reading> random(int count, long seed) {
        Random random = new Random(seed);
        return IntStream.range(0, count)
                .mapToObj(i -> new Reading("k" + random.nextInt(7), i, random.nextInt(10)))
                .toList();
    }

    /** The matches of {@link #PATTERN}, worked out without the engine. */
    static List<String> matchesIn(List<Reading> readings) {
        Set<String> high = new HashSet<>();
        List<String> matches = new ArrayList<>();
        for (Reading reading : readings) {
            if (reading.x() <= 5) {
                high.remove(reading.key());
            } else if (!high.add(reading.key())) {
                matches.add(reading.key() + "@" + reading.second());
            }
        }
        return matches;
    }

    static List<String> matches(List<Result> results) {
        return results.stream()
                .filter(Result::hasMatch)
                .map(result -> result.getKey() + "@" + result.getTime() / SECOND)
                .toList();
    }

    static EventBatch.Builder batch(List<Reading> readings) {
        return EventBatch.newBuilder()
                .setSize(readings.size())
                .setKeys(texts(readings.stream().map(Reading::key).toList()))
                .addAllTimes(readings.stream()
                        .map(reading -> reading.second() * SECOND)
                        .toList())
                .addColumns(Column.newBuilder()
                        .setName("X")
                        .addAllNumbers(readings.stream().map(Reading::x).toList()));
    }

    static FeedRequest.Builder request(Reading... readings) {
        return FeedRequest.newBuilder().setBatch(batch(List.of(readings)));
    }

    /** Readings {@code from} to {@code to - 1}, numbered by their place. */
    static List<FeedRequest.Builder> requests(List<Reading> readings, int from, int to, int size) {
        return IntStream.iterate(from, at -> at < to, at -> at + size)
                .mapToObj(at -> FeedRequest.newBuilder()
                        .setSequence(at + 1L)
                        .setBatch(batch(readings.subList(at, Math.min(to, at + size)))))
                .toList();
    }

    static FeedRequest.Builder event(String... namesAndTexts) {
        Event.Builder event = Event.newBuilder();
        for (int i = 0; i < namesAndTexts.length; i += 2) {
            event.putFields(
                    namesAndTexts[i],
                    Value.newBuilder().setText(namesAndTexts[i + 1]).build());
        }
        return FeedRequest.newBuilder().setEvent(event);
    }

    static Texts texts(List<String> cells) {
        List<String> values = cells.stream().distinct().toList();
        return Texts.newBuilder()
                .addAllValues(values)
                .addAllCodes(
                        cells.stream().map(cell -> values.indexOf(cell) + 1).toList())
                .build();
    }

    /** In either form. */
    static List<Result> results(List<FeedResponse> responses) {
        List<Result> results = new ArrayList<>();
        for (FeedResponse response : responses) {
            results.addAll(response.getResultsList());
            ResultBatch batch = response.getBatch();
            for (int row = 0; row < batch.getForecastCodesCount(); row++) {
                Result.Builder result = Result.newBuilder()
                        .setKey(text(batch.getKeys(), row))
                        .setTag(text(batch.getTags(), row))
                        .setTime(batch.getTimes(row))
                        .setIndex(batch.getIndexes(row));
                int code = batch.getForecastCodes(row);
                results.add((code == 0
                                ? result.setMatch(Match.getDefaultInstance())
                                : result.setForecast(batch.getForecasts(code - 1)))
                        .build());
            }
        }
        return results;
    }

    private static String text(Texts texts, int row) {
        return texts.getCodesCount() == 0 || texts.getCodes(row) == 0 ? "" : texts.getValues(texts.getCodes(row) - 1);
    }
}
