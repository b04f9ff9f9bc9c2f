package dev.cef.domain.learning.boosted;

import dev.cef.domain.forecast.Forecast;
import dev.cef.domain.forecast.ForecastWindow;
import dev.cef.domain.language.syntax.ForecastSettings;
import java.util.Arrays;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;

/**
 * The waits for which boosted trees learn the probability of a match, as places in a forecast's distribution, and the
 * curve between them.
 *
 * @param cell in nanoseconds; 0 where waits count events. A place p in time stands for p - 1 cells.
 * @param places rising
 * @param main which of them is the {@code within} that the trees were trained for
 */
public record Horizons(long cell, int[] places, int main) {
    private static final int COUNT = 6;

    /** Cells in {@code within}, if it divides evenly. */
    private static final int CELLS = 30;

    /** A few below {@code within}, and the rest evenly spread, on a scale of logarithms, up to the horizon. */
    public static Horizons of(ForecastSettings settings, int mostPlaces) {
        int cells = settings.inTime()
                ? (int) Math.max(
                        1, Math.min(CELLS, mostPlaces / (1 + settings.horizonNanos() / settings.withinNanos())))
                : 1;
        while (settings.withinNanos() % cells != 0) {
            cells--;
        }
        long cell = settings.withinNanos() / cells;
        int shift = settings.inTime() ? 1 : 0;
        int within = Forecast.within(settings, cell) - shift;
        double horizon = length(settings, cell) - shift;
        SortedSet<Integer> waits = new TreeSet<>(
                List.of(1 - shift, Math.max(1, Math.round(within / 5f)), Math.round(within / 2f), within));
        int beyond = COUNT - waits.size();
        for (int step = 1; step <= beyond; step++) {
            waits.add((int) Math.round(within * StrictMath.pow(horizon / within, (double) step / beyond)));
        }
        return new Horizons(
                cell,
                waits.stream().mapToInt(wait -> wait + shift).toArray(),
                waits.headSet(within).size());
    }

    /** How many places a distribution has, by the settings' horizon. */
    public static int length(ForecastSettings settings, long cell) {
        return cell == 0
                ? settings.horizon()
                : (int) Math.min(Integer.MAX_VALUE - 1, (settings.horizonNanos() + cell - 1) / cell) + 1;
    }

    public ForecastWindow window(int horizon) {
        return cell == 0
                ? ForecastWindow.ofSteps(places[horizon])
                : new ForecastWindow(0, (places[horizon] - 1) * cell);
    }

    public int last() {
        return places[places.length - 1];
    }

    /** The first place that is at least so many steps or nanoseconds away. */
    public int placeOf(long wait) {
        return (int) Math.min(last() + 1L, cell == 0 ? wait : wait / cell + (wait % cell == 0 ? 1 : 2));
    }

    /**
     * The probability of a match up to each place, from 1 at index 0. It never falls, and is exact at the main horizon.
     * Between horizons it is a monotone cubic (Fritsch and Butland, 1984).
     *
     * @param logOdds by horizon
     * @param earliest the first place at which a match can come
     * @param due a place at which a match is due, which takes all that its stretch between two horizons has; 0 for none
     */
    public double[] curve(int[] logOdds, int earliest, int due) {
        double[] known = new double[places.length];
        Arrays.setAll(known, horizon -> places[horizon] < earliest ? 0 : Logistic.of(logOdds[horizon]));
        for (int horizon = main - 1; horizon >= 0; horizon--) {
            known[horizon] = Math.min(known[horizon], known[horizon + 1]);
        }
        for (int horizon = main + 1; horizon < known.length; horizon++) {
            known[horizon] = Math.max(known[horizon], known[horizon - 1]);
        }
        double[] curve = new double[last()];
        int from = earliest - 1;
        double low = 0;
        double slopeBefore = Double.NaN;
        for (int horizon = 0; horizon < places.length; horizon++) {
            int width = places[horizon] - from;
            if (width <= 0) {
                continue;
            }
            double rise = known[horizon] - low;
            double slope = rise / width;
            double slopeAfter = horizon + 1 == places.length
                    ? slope
                    : (known[horizon + 1] - known[horizon]) / (places[horizon + 1] - places[horizon]);
            double start = Double.isNaN(slopeBefore) ? 1 : tangent(slope, slopeBefore);
            double end = tangent(slope, slopeAfter);
            for (int step = 1; step < width; step++) {
                double t = (double) step / width;
                double share = due > from && due <= places[horizon]
                        ? (from + step >= due ? 1 : 0)
                        : t * (t * (3 - 2 * t) + (1 - t) * (start * (1 - t) - end * t));
                curve[from + step - 1] = Math.min(known[horizon], low + rise * share);
            }
            curve[places[horizon] - 1] = known[horizon];
            from = places[horizon];
            low = known[horizon];
            slopeBefore = slope;
        }
        return curve;
    }

    /** The harmonic mean of two slopes, as a multiple of the first. It is below 2, so the cubic never falls. */
    private static double tangent(double own, double neighbour) {
        return own + neighbour == 0 ? 0 : 2 * neighbour / (own + neighbour);
    }
}
