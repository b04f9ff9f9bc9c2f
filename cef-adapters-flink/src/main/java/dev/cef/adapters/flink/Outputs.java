package dev.cef.adapters.flink;

import org.apache.flink.api.java.tuple.Tuple2;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;

/**
 * What comes out of a {@link Forecasting}.
 *
 * @param results matches and forecasts, in order for each key; set the operator's parallelism here
 * @param late events that were rejected for being behind the watermark and older than their key's latest
 * @param unreadable rejected messages, each with the reason
 * @param warnings what was amiss in messages that were taken, such as a number that was taken as missing, and each episode that was ended at a limit
 * @param refusedModels why a new model was not taken
 */
public record Outputs<T>(
        SingleOutputStreamOperator<Result> results,
        DataStream<Event> late,
        DataStream<Tuple2<T, String>> unreadable,
        DataStream<String> warnings,
        DataStream<String> refusedModels) {}
