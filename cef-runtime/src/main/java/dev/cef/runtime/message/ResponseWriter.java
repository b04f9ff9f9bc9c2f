package dev.cef.runtime.message;

import dev.cef.domain.event.Schema;
import dev.cef.domain.forecast.Forecast;
import dev.cef.domain.packed.IntList;
import dev.cef.domain.port.Moment;
import dev.cef.v1.FeedResponse;
import dev.cef.v1.Match;
import dev.cef.v1.Refusal;
import dev.cef.v1.Result;
import dev.cef.v1.ResultBatch;
import java.util.Arrays;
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

    /** By a forecast's id: its number in the batch in hand, or 0. */
    private int[] codes = new int[64];

    /** By id: whose number that is. A model that adapts may be replaced within a batch. */
    private Forecast[] owners = new Forecast[64];

    private IntList used = new IntList();
    private FeedResponse.Builder response = FeedResponse.newBuilder();
    private ResultBatch.Builder batch = ResultBatch.newBuilder();
    private ForecastMessages forecasts = plain;
    private boolean columns;

    public ResponseWriter(String deployment, Schema schema) {
        this.deployment = deployment;
        keyed = schema.keyed();
        timed = schema.timed();
    }

    /** A result, as a match unless it has a forecast. */
    public static Result result(
            String key,
            boolean timed,
            long time,
            long index,
            @Nullable String tag,
            dev.cef.v1.@Nullable Forecast forecast) {
        Result.Builder result = Result.newBuilder().setKey(key).setIndex(index);
        if (timed) {
            result.setTime(time);
        }
        if (tag != null) {
            result.setTag(tag);
        }
        return (forecast == null ? result.setMatch(Match.getDefaultInstance()) : result.setForecast(forecast)).build();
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

    /** A match, unless it has a forecast. */
    public void add(Moment at, @Nullable Forecast forecast) {
        String tag = at.copied(0);
        if (!columns) {
            response.addResults(result(
                    at.key(), timed, at.time(), at.index(), tag, forecast == null ? null : forecasts.of(forecast)));
            return;
        }
        if (tag != null) {
            padTags();
            tags.add(tag);
        }
        batch.addForecastCodes(forecast == null ? 0 : code(forecast)).addIndexes(at.index());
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
            response.setBatch(batch);
            batch = ResultBatch.newBuilder();
            for (int i = 0; i < used.size(); i++) {
                codes[used.get(i)] = 0;
            }
            used = new IntList();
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

    private int code(Forecast forecast) {
        int id = forecast.id();
        if (id >= codes.length) {
            codes = Arrays.copyOf(codes, 2 * id);
            owners = Arrays.copyOf(owners, 2 * id);
        }
        if (codes[id] == 0 || owners[id] != forecast) {
            owners[id] = forecast;
            codes[id] = batch.addForecasts(forecasts.of(forecast)).getForecastsCount();
            used.add(id);
        }
        return codes[id];
    }
}
