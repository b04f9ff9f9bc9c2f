package dev.cef.runtime.message;

import dev.cef.domain.forecast.Forecast;
import dev.cef.v1.Interval;
import dev.cef.v1.TimeInterval;
import java.util.Arrays;

/** Forecasts as messages, each made once. Ids repeat from one model to the next, so a message's source is kept too. */
final class ForecastMessages {
    private final boolean distribution;
    private dev.cef.v1.Forecast[] made = new dev.cef.v1.Forecast[64];
    private Forecast[] sources = new Forecast[64];

    public ForecastMessages(boolean distribution) {
        this.distribution = distribution;
    }

    public dev.cef.v1.Forecast of(Forecast forecast) {
        int id = forecast.id();
        if (id >= made.length) {
            made = Arrays.copyOf(made, 2 * id);
            sources = Arrays.copyOf(sources, 2 * id);
        }
        if (sources[id] != forecast) {
            sources[id] = forecast;
            made[id] = make(forecast);
        }
        return made[id];
    }

    private dev.cef.v1.Forecast make(Forecast forecast) {
        var message = dev.cef.v1.Forecast.newBuilder()
                .setProbability(forecast.probability())
                .setPositive(forecast.positive());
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
