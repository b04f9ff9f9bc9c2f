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
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gathers one run's results into responses, in the form that each stream asked for. */
public final class ResponseWriter {
    /** A response is cut here. A text's characters are counted as bytes and may take three, which is still below gRPC's 4 MB. */
    private static final int PART_BYTES = 1 << 20;

    private static final int RESULT_BYTES = 32;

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

    private final List<Reply> parts = new ArrayList<>();
    private long first;
    private long last;
    private long bytes;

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

    /** The results from here to {@link #take} answer the producer's numbers from {@code from} to {@code to}. */
    public void begin(long from, long to) {
        first = from;
        last = to;
    }

    /** Without its distribution. */
    public dev.cef.v1.Forecast plain(Forecast forecast) {
        return plain.of(forecast);
    }

    public void add(Moment at, Match match) {
        String key = at.key();
        String tag = at.copied(0);
        makeRoom(size(key, tag) + match.getSerializedSize());
        if (!columns) {
            response.addResults(result(key, timed, at.time(), at.index(), tag, match));
            return;
        }
        addRow(at, key, tag, 0);
        if (!match.equals(Match.getDefaultInstance())) {
            padMatches();
            batch.addMatches(match);
        }
        matches++;
    }

    public void add(Moment at, Forecast forecast) {
        String key = at.key();
        String tag = at.copied(0);
        makeRoom(size(key, tag) + (columns ? 0 : forecasts.of(forecast).getSerializedSize()));
        if (columns) {
            addRow(at, key, tag, codes.get(forecast));
        } else {
            response.addResults(result(key, timed, at.time(), at.index(), tag, forecasts.of(forecast)));
        }
    }

    private void padMatches() {
        while (batch.getMatchesCount() < matches) {
            batch.addMatches(Match.getDefaultInstance());
        }
    }

    private void addRow(Moment at, String key, @Nullable String tag, int code) {
        if (tag != null) {
            padTags();
            tags.add(tag);
        }
        batch.addForecastCodes(code).addIndexes(at.index());
        if (keyed) {
            keys.add(key);
        }
        if (timed) {
            batch.addTimes(at.time());
        }
    }

    public void refuse(long sequence, Refusal.Cause cause, String message) {
        makeRoom(RESULT_BYTES + message.length());
        response.addRefusals(
                Refusal.newBuilder().setSequence(sequence).setCause(cause).setMessage(message));
    }

    /** All that was added since {@link #begin}. */
    public List<Reply> take() {
        parts.add(Reply.of(cut(last)));
        List<Reply> all = List.copyOf(parts);
        parts.clear();
        return all;
    }

    private static int size(String key, @Nullable String tag) {
        return RESULT_BYTES + key.length() + (tag == null ? 0 : tag.length());
    }

    private void makeRoom(int more) {
        if (bytes > 0 && bytes + more > PART_BYTES) {
            response.setPart(parts.size() + 1).setPartOf(last);
            parts.add(Reply.of(cut(first - 1)));
        }
        bytes += more;
    }

    private FeedResponse cut(long through) {
        bytes = 0;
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
        dev.cef.v1.Forecast message = forecasts.of(forecast);
        bytes += message.getSerializedSize();
        return batch.addForecasts(message).getForecastsCount();
    }
}
