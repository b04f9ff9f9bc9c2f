package dev.cef.runtime.message;

import dev.cef.domain.forecast.Forecast;
import dev.cef.domain.forecast.ForecastCache;
import dev.cef.domain.matching.pattern.CompiledPattern;
import dev.cef.domain.port.Moment;
import dev.cef.v1.FeedResponse;
import dev.cef.v1.Match;
import dev.cef.v1.Refusal;
import dev.cef.v1.Result;
import dev.cef.v1.ResultBatch;
import org.jspecify.annotations.Nullable;

/** Gathers one run's results into responses, in the form that each stream asked for. */
public final class ResponseWriter {
    private final String deployment;
    private final boolean keyed;
    private final boolean timed;
    private final ForecastMessages plain = new ForecastMessages(false);
    private final ForecastMessages whole = new ForecastMessages(true);
    private final TextCoder keys = new TextCoder();
    private final TextCoder tags = new TextCoder();

    /** Each forecast's number in the current batch, which lists it once. */
    private final ForecastCache<Integer> codes = new ForecastCache<>(this::addToBatch);

    private FeedResponse.Builder response = FeedResponse.newBuilder();
    private ResultBatch.Builder batch = ResultBatch.newBuilder();
    private ForecastMessages forecasts = plain;
    private boolean columns;

    /** How many of the current batch's rows are matches. */
    private int matches;

    public ResponseWriter(CompiledPattern pattern) {
        deployment = pattern.definition().name();
        keyed = !pattern.key().isEmpty();
        timed = pattern.time() != null;
    }

    /** A result. {@code what} is its match or its forecast. */
    public static Result result(
            String key, boolean timed, long time, long index, @Nullable String tag, com.google.protobuf.Message what) {
        Result.Builder result = Result.newBuilder().setKey(key).setIndex(index);
        if (timed) {
            result.setTime(time);
        }
        if (tag != null) {
            result.setTag(tag);
        }
        return (what instanceof Match match ? result.setMatch(match) : result.setForecast((dev.cef.v1.Forecast) what))
                .build();
    }

    /** Between responses. */
    public void setForm(boolean asColumns, boolean distribution) {
        columns = asColumns;
        forecasts = distribution ? whole : plain;
    }

    /** Between responses. Where each of these events gets one result, in turn, the request's keys serve the response. */
    public void expect(BatchReader events) {
        keys.expect(events.keys());
    }

    /** Without its distribution. */
    public dev.cef.v1.Forecast plain(Forecast forecast) {
        return plain.of(forecast);
    }

    public dev.cef.v1.Forecast whole(Forecast forecast) {
        return whole.of(forecast);
    }

    public void add(Moment at, Match match) {
        if (!columns) {
            response.addResults(result(at.key(), timed, at.time(), at.index(), at.copied(0), match));
            return;
        }
        addRow(at, 0);
        if (!match.equals(Match.getDefaultInstance())) {
            padMatches();
            batch.addMatches(match);
        }
        matches++;
    }

    public void add(Moment at, Forecast forecast) {
        if (columns) {
            addRow(at, codes.get(forecast));
        } else {
            response.addResults(result(at.key(), timed, at.time(), at.index(), at.copied(0), forecasts.of(forecast)));
        }
    }

    private void padMatches() {
        while (batch.getMatchesCount() < matches) {
            batch.addMatches(Match.getDefaultInstance());
        }
    }

    private void addRow(Moment at, int code) {
        String tag = at.copied(0);
        if (tag != null) {
            padTags();
            tags.add(tag);
        }
        batch.addForecastCodes(code).addIndexes(at.index());
        if (keyed) {
            keys.add(at.key());
        }
        if (timed) {
            batch.addTimes(at.time());
        }
    }

    public void refuse(long sequence, Refusal.Cause cause, String message) {
        response.addRefusals(
                Refusal.newBuilder().setSequence(sequence).setCause(cause).setMessage(message));
    }

    /** All that was added since the last one. */
    public FeedResponse take(long through) {
        if (batch.getForecastCodesCount() > 0) {
            if (keyed) {
                batch.setKeys(keys.take());
            }
            if (tags.rows() > 0) {
                padTags();
                batch.setTags(tags.take());
            }
            if (batch.getMatchesCount() > 0) {
                padMatches();
            }
            matches = 0;
            response.setBatch(batch);
            batch = ResultBatch.newBuilder();
            codes.clear();
        }
        keys.stopExpecting();
        FeedResponse done =
                response.setDeployment(deployment).setThrough(through).build();
        response = FeedResponse.newBuilder();
        return done;
    }

    private void padTags() {
        while (tags.rows() < batch.getForecastCodesCount()) {
            tags.add(null);
        }
    }

    private int addToBatch(Forecast forecast) {
        return batch.addForecasts(forecasts.of(forecast)).getForecastsCount();
    }
}
