package dev.cef.domain.forecast;

import dev.cef.domain.packed.IntList;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Keeps what a writer has made of each forecast, such as its text. A table's forecasts come again and again, and others
 * never do, so the id only picks a place: an entry is used for the very object that it was made of, and for no other.
 */
public final class ForecastCache<T> {
    private record Entry<T>(Forecast forecast, T value) {}

    private final List<@Nullable Entry<T>> entries = new ArrayList<>();

    /** The places that hold an entry, so that clearing costs no more than filling did. */
    private final IntList filled = new IntList();

    private final Function<Forecast, T> maker;

    public ForecastCache(Function<Forecast, T> maker) {
        this.maker = maker;
    }

    public T get(Forecast forecast) {
        Entry<T> entry = forecast.id() < entries.size() ? entries.get(forecast.id()) : null;
        return entry != null && entry.forecast() == forecast ? entry.value() : add(forecast);
    }

    public void clear() {
        while (filled.size() > 0) {
            entries.set(filled.removeLast(), null);
        }
    }

    private T add(Forecast forecast) {
        T value = maker.apply(forecast);
        while (entries.size() <= forecast.id()) {
            entries.add(null);
        }
        if (entries.set(forecast.id(), new Entry<>(forecast, value)) == null) {
            filled.add(forecast.id());
        }
        return value;
    }
}
