package dev.cef.domain.learning.features;

import dev.cef.domain.packed.Fingerprint;
import dev.cef.domain.packed.Unpacker;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * What boosted trees remembered of one key, in a form that needs no model to be read.
 *
 * @param start the time of the first event that they saw
 * @param latest that of the latest
 * @param cells each series' by its fingerprint
 */
public record SavedSeries(long start, long latest, Map<Long, long[]> cells) {
    /** The fingerprint under which a saved episode holds it. */
    public static final long OWNER = Fingerprint.EMPTY.with("features").value();

    public static SavedSeries read(Unpacker in) {
        SavedSeries saved = new SavedSeries(in.word(), in.word(), new LinkedHashMap<>());
        for (int left = in.size(); left > 0; left--) {
            long fingerprint = in.word();
            long[] series = new long[in.size()];
            Arrays.setAll(series, cell -> in.count());
            saved.cells.put(fingerprint, series);
        }
        return saved;
    }
}
