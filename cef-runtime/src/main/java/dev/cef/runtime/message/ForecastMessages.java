package dev.cef.runtime.message;

import dev.cef.domain.forecast.Forecast;
import dev.cef.domain.forecast.ForecastCache;
import dev.cef.v1.Interval;
import dev.cef.v1.TimeInterval;
import java.util.Arrays;
import java.util.List;

/** Forecasts as messages, each made once for as long as the forecast comes again. */
public final class ForecastMessages {
    private final boolean distribution;
    private final ForecastCache<dev.cef.v1.Forecast> messages = new ForecastCache<>(this::make);

    public ForecastMessages(boolean distribution) {
        this.distribution = distribution;
    }

    public dev.cef.v1.Forecast of(Forecast forecast) {
        return messages.get(forecast);
    }

    /** The other way, for a client. */
    public static List<Forecast.Reason> reasons(dev.cef.v1.Forecast sent) {
        return sent.getWhyList().stream()
                .map(reason -> new Forecast.Reason(
                        reason.getFeature().getName(), MatchMessages.value(reason.getFeature()), reason.getEffect()))
                .toList();
    }

    private dev.cef.v1.Forecast make(Forecast forecast) {
        var message = dev.cef.v1.Forecast.newBuilder()
                .setProbability(forecast.probability())
                .setPositive(forecast.positive());
        message.setSilentSeconds(forecast.silentSeconds());
        forecast.why()
                .forEach(reason -> message.addWhyBuilder()
                        .setFeature(MatchMessages.measure(reason.feature(), reason.value()))
                        .setEffect(reason.effect()));
        if (distribution) {
            Arrays.stream(forecast.distribution()).forEach(message::addDistribution);
        }
        return (forecast.inTime() ? inSeconds(forecast, message) : inEvents(forecast, message)).build();
    }

    private static dev.cef.v1.Forecast.Builder inSeconds(Forecast forecast, dev.cef.v1.Forecast.Builder message) {
        message.setWithinSeconds(forecast.seconds(forecast.within())).setCellSeconds(forecast.cellSeconds());
        if (forecast.likeliest() > 0) {
            message.setLikeliestSeconds(forecast.seconds(forecast.likeliest()));
        }
        Forecast.Interval interval = forecast.interval();
        if (interval != null) {
            message.setIntervalSeconds(TimeInterval.newBuilder()
                    .setStart(forecast.seconds(interval.start()))
                    .setEnd(forecast.seconds(interval.end()))
                    .setProbability(interval.probability()));
        }
        return message;
    }

    private static dev.cef.v1.Forecast.Builder inEvents(Forecast forecast, dev.cef.v1.Forecast.Builder message) {
        message.setWithin(forecast.within());
        if (forecast.likeliest() > 0) {
            message.setLikeliest(forecast.likeliest());
        }
        Forecast.Interval interval = forecast.interval();
        if (interval != null) {
            message.setInterval(Interval.newBuilder()
                    .setStart(interval.start())
                    .setEnd(interval.end())
                    .setProbability(interval.probability()));
        }
        return message;
    }
}
