package dev.cef.domain.matching.alphabet;

import dev.cef.domain.matching.column.Registers;
import dev.cef.domain.packed.Fingerprint;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A vocabulary joined to a pattern's minterms and features, ready to turn events into symbols. */
public final class Alphabet {
    private static final int MOST_DIRECT = 1 << 14;

    private final Vocabulary vocabulary;
    private final List<Feature> features;
    private final Combinations combinations;
    private final int[] mintermOf;
    private final int[] fallbackOf;
    private final int[] symbolOf;

    /** The symbol for every minterm and bins, read as the digits of a number; empty where those are too many. */
    private final int[] direct;

    /** Throws IllegalArgumentException for a vocabulary that was not made for these minterms and features. */
    public Alphabet(Minterms minterms, List<Feature> features, Vocabulary vocabulary) {
        this.vocabulary = vocabulary;
        this.features = features;
        List<Binning> binnings = vocabulary.binnings();
        require(binnings.size() == features.size()
                && IntStream.range(0, features.size())
                        .allMatch(i -> features.get(i).takes(binnings.get(i))));
        Map<String, Integer> bySpelling = new HashMap<>();
        IntStream.range(0, minterms.size()).forEach(minterm -> bySpelling.put(minterms.spelling(minterm), minterm));
        combinations = new Combinations(features, binnings);
        mintermOf = new int[vocabulary.symbols().size()];
        symbolOf = new int[mintermOf.length + 1];
        fallbackOf = new int[minterms.size()];
        Arrays.fill(fallbackOf, -1);
        for (int symbol = 0; symbol < mintermOf.length; symbol++) {
            List<Integer> bins = vocabulary.symbols().get(symbol).bins();
            mintermOf[symbol] =
                    bySpelling.getOrDefault(vocabulary.symbols().get(symbol).minterm(), -1);
            require(mintermOf[symbol] >= 0);
            if (bins.isEmpty()) {
                fallbackOf[mintermOf[symbol]] = symbol;
            } else {
                require(bins.size() == binnings.size()
                        && IntStream.range(0, bins.size())
                                .allMatch(i -> bins.get(i) >= 0
                                        && bins.get(i) < binnings.get(i).size()));
                symbolOf[combinations.add(mintermOf[symbol], bins)] = symbol;
            }
        }
        require(Arrays.stream(fallbackOf).allMatch(symbol -> symbol >= 0));
        direct = binnings.isEmpty() ? fallbackOf : tabulate();
    }

    public Vocabulary vocabulary() {
        return vocabulary;
    }

    /** The same for two alphabets of one pattern whose symbols have the same numbers and mean the same. */
    public long fingerprint() {
        return Fingerprint.EMPTY
                .with(List.of(
                        features.stream()
                                .map(feature -> feature.value().fingerprint())
                                .toList(),
                        vocabulary.binnings().stream().map(Binning::bounds).toList(),
                        vocabulary.symbols().stream()
                                .map(symbol -> List.of(symbol.minterm(), symbol.bins()))
                                .toList()))
                .value();
    }

    public int minterm(int symbol) {
        return mintermOf[symbol];
    }

    /** Each symbol's minterm; END has none. */
    public int[] minterms() {
        return mintermOf.clone();
    }

    /** Puts each row's symbol into {@code out}. {@code bins} is scratch space. */
    public void encode(Registers registers, int[] minterms, int[] bins, int[] out, int from, int to) {
        if (direct.length == 0) {
            combinations.find(registers, minterms, bins, out, false, from, to);
            for (int i = from; i < to; i++) {
                out[i] = out[i] == Combinations.UNSEEN ? fallbackOf[minterms[i]] : symbolOf[out[i]];
            }
            return;
        }
        System.arraycopy(minterms, from, out, from, to - from);
        for (int feature = 0; feature < features.size(); feature++) {
            Binning binning = vocabulary.binnings().get(feature);
            binning.bin(registers, features.get(feature).value(), bins, from, to);
            appendDigits(out, binning.size(), bins, from, to);
        }
        for (int i = from; i < to; i++) {
            out[i] = direct[out[i]];
        }
    }

    private static void appendDigits(int[] numbers, int base, int[] digits, int from, int to) {
        for (int i = from; i < to; i++) {
            numbers[i] = numbers[i] * base + digits[i];
        }
    }

    private int[] tabulate() {
        List<Binning> binnings = vocabulary.binnings();
        int perMinterm = 1;
        for (Binning binning : binnings) {
            if ((long) perMinterm * binning.size() * fallbackOf.length > MOST_DIRECT) {
                return new int[0];
            }
            perMinterm *= binning.size();
        }
        int[] table = new int[perMinterm * fallbackOf.length];
        for (int minterm = 0; minterm < fallbackOf.length; minterm++) {
            Arrays.fill(table, minterm * perMinterm, (minterm + 1) * perMinterm, fallbackOf[minterm]);
        }
        for (int symbol = 0; symbol < mintermOf.length; symbol++) {
            List<Integer> bins = vocabulary.symbols().get(symbol).bins();
            int number = mintermOf[symbol];
            for (int feature = 0; feature < bins.size(); feature++) {
                number = number * binnings.get(feature).size() + bins.get(feature);
            }
            if (!bins.isEmpty()) {
                table[number] = symbol;
            }
        }
        return table;
    }

    private static void require(boolean holds) {
        if (!holds) {
            throw new IllegalArgumentException("its symbols do not fit its pattern");
        }
    }
}
