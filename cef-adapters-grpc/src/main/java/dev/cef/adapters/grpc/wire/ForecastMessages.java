package dev.cef.adapters.grpc.wire;

import dev.cef.domain.forecast.Forecast;
import dev.cef.v1.Interval;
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
                .setWithin(forecast.within())
                .setPositive(forecast.positive());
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
        if (distribution) {
            Arrays.stream(forecast.distribution()).forEach(message::addDistribution);
        }
        return message.build();
    }
}
