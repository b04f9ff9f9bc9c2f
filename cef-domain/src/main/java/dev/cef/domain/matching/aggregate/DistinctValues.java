package dev.cef.domain.matching.aggregate;

import dev.cef.domain.language.condition.Aggregate;
import dev.cef.domain.packed.Packer;
import dev.cef.domain.packed.Unpacker;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** {@code distinct}: each value with the stamp at which it last came, the longest ago first. */
public final class DistinctValues extends AggregateState {
    private final Map<Object, Long> latest = new LinkedHashMap<>(4, 0.75f, true);

    DistinctValues(Aggregate aggregate) {
        super(aggregate);
    }

    /** What tells a value from others: its number, so that 7 and 7.0 are one, unless it is text or a long id. */
    public static Object identity(double number, @Nullable String text) {
        return text == null || Math.abs(number) < 0x1p53 ? Double.valueOf(number + 0.0) : text;
    }

    public static void write(Object identity, Packer out) {
        if (identity instanceof Double number) {
            out.text(null).number(number);
        } else {
            out.text((String) identity);
        }
    }

    public static Object readIdentity(Unpacker in) {
        String text = in.text();
        return text == null ? Double.valueOf(in.number()) : text;
    }

    @Override
    public void advance(long stamp) {
        Iterator<Long> oldest = latest.values().iterator();
        while (oldest.hasNext() && isOutside(oldest.next(), stamp)) {
            oldest.remove();
        }
    }

    @Override
    public void add(long stamp, double number, @Nullable String text) {
        latest.put(identity(number, text), stamp);
    }

    @Override
    public double number(long stamp) {
        return latest.size();
    }

    @Override
    public int held() {
        return latest.size();
    }

    @Override
    public void write(Packer out) {
        out.count(latest.size());
        latest.forEach((value, stamp) -> write(value, out.word(stamp)));
    }

    @Override
    public void read(Unpacker in) {
        for (int left = in.size(); left > 0; left--) {
            long stamp = in.word();
            latest.put(readIdentity(in), stamp);
        }
    }
}
