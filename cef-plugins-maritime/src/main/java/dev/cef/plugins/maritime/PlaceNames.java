package dev.cef.plugins.maritime;

import java.text.Normalizer;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Compares the names of ports and areas, and offers those near one that is not found. */
final class PlaceNames {
    private static final int OFFERED = 5;
    private static final Pattern SPACES = Pattern.compile("\\s+");

    private PlaceNames() {}

    static boolean same(String one, String other) {
        return plain(one).equalsIgnoreCase(plain(other));
    }

    /** As it looks: every run of spaces, non-breaking ones too, is one space, and full-width characters are usual ones. */
    static String plain(String text) {
        return SPACES.matcher(Normalizer.normalize(text, Normalizer.Form.NFKC))
                .replaceAll(" ")
                .strip();
    }

    /** Only the letters and digits, in lower case and without accents. */
    static String bare(String name) {
        return Normalizer.normalize(name, Normalizer.Form.NFD)
                .replaceAll("[^\\p{L}\\p{N}]", "")
                .toLowerCase(Locale.ROOT);
    }

    static IllegalArgumentException unknown(String what, String name, Collection<String> known) {
        Set<String> wanted = pairs(name);
        String nearest = known.stream()
                .map(PlaceNames::plain)
                .filter(other -> !other.isEmpty())
                .distinct()
                .map(other -> new Likeness(other, dice(wanted, pairs(other))))
                .sorted(Comparator.comparingDouble(Likeness::share).reversed())
                .limit(OFFERED)
                .map(likeness -> "'" + likeness.name() + "'")
                .collect(Collectors.joining(", "));
        return new IllegalArgumentException("the file has no " + what + " named '" + name + "'; "
                + (nearest.isEmpty() ? "it names none at all" : "the nearest names are " + nearest));
    }

    private record Likeness(String name, double share) {}

    private static double dice(Set<String> one, Set<String> other) {
        return 2.0 * one.stream().filter(other::contains).count() / (one.size() + other.size());
    }

    private static Set<String> pairs(String name) {
        String padded = " " + bare(name) + " ";
        Set<String> pairs = new HashSet<>();
        for (int i = 1; i < padded.length(); i++) {
            pairs.add(padded.substring(i - 1, i + 1));
        }
        return pairs;
    }
}
