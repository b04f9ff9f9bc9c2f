package dev.cef.domain.evaluation.explain;

import dev.cef.domain.engine.Engine;
import dev.cef.domain.event.EventSource;
import dev.cef.domain.fault.Words;
import dev.cef.domain.forecast.Forecast;
import dev.cef.domain.learning.model.BoostedForecaster;
import dev.cef.domain.port.Moment;
import dev.cef.domain.port.ResultSink;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Boosted trees as text: the features that they rest on, and what moved each of one key's forecasts. */
public final class BoostedReport {
    private static final int SHOWN = 20;

    private BoostedReport() {}

    public static List<String> lines(BoostedForecaster forecaster) {
        List<String> lines = new ArrayList<>(List.of(
                "Model: " + forecaster.describe(),
                "",
                "Features, by their share in moving the odds of a match within "
                        + forecaster.model().pattern().forecast().withinInWords()));
        Map<String, Double> ranking = forecaster.ranking();
        ranking.entrySet().stream()
                .limit(SHOWN)
                .forEach(feature -> lines.add(String.format(
                        Locale.ROOT, "  %5.1f%%  %s", 100 * feature.getValue(), Words.plain(feature.getKey()))));
        if (ranking.size() > SHOWN) {
            lines.add("  ... and " + (ranking.size() - SHOWN) + " more");
        }
        return lines;
    }

    /** Gives a line for each of the key's events, in turn. The events are read now. */
    public static Iterator<String> reasons(BoostedForecaster forecaster, String key, EventSource events) {
        List<String> lines = new ArrayList<>();
        String within = forecaster.model().pattern().forecast().withinInWords();
        Engine engine = Engine.replaying(forecaster, new ResultSink() {
            @Override
            public void match(Moment at) {}

            @Override
            public void forecast(Moment at, Forecast forecast) {
                if (at.key().equals(key) && forecast.silentSeconds() == 0) {
                    lines.add(String.format(
                            Locale.ROOT,
                            "forecast %.1f%% within %s, from %s",
                            100 * forecast.probability(),
                            within,
                            forecast.why().isEmpty() ? "the pattern alone" : Forecast.Reason.inWords(forecast.why())));
                }
            }

            @Override
            public boolean wantsReasons() {
                return true;
            }
        });
        events.read(engine.schema(), engine);
        return lines.iterator();
    }
}
