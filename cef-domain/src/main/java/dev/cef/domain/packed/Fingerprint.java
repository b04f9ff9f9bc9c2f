package dev.cef.domain.packed;

import java.util.List;

/**
 * A 64-bit FNV-1a hash of a sequence of values. Stored state is matched to its pattern by these, so what goes into one
 * must never change.
 */
public record Fingerprint(long value) {
    public static final Fingerprint EMPTY = new Fingerprint(0xcbf29ce484222325L);

    private static final long PRIME = 0x100000001b3L;

    public Fingerprint with(long number) {
        long hash = value;
        for (int shift = 0; shift < Long.SIZE; shift += Byte.SIZE) {
            hash = (hash ^ ((number >>> shift) & 0xFF)) * PRIME;
        }
        return new Fingerprint(hash);
    }

    /** A list by its items, a Double by its bits, since JDKs print some differently, and all else by its text. */
    public Fingerprint with(Object item) {
        if (item instanceof Double number) {
            return with(Double.doubleToLongBits(number));
        }
        if (item instanceof Fingerprint other) {
            return with(other.value);
        }
        List<?> parts = item instanceof List<?> list ? list : null;
        if (parts == null) {
            String text = item instanceof Enum<?> constant ? constant.name() : item.toString();
            Fingerprint all = with(text.length());
            for (int i = 0; i < text.length(); i++) {
                all = all.with(text.charAt(i));
            }
            return all;
        }
        Fingerprint all = with(parts.size());
        for (Object part : parts) {
            all = all.with(part);
        }
        return all;
    }
}
