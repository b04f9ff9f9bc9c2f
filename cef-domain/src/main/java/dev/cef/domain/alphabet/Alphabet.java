package dev.cef.domain.alphabet;

import dev.cef.domain.column.Registers;
import dev.cef.domain.packed.Fingerprint;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A vocabulary joined to a pattern's minterms and features, ready to turn events into symbols. */
public final class Alphabet {
    private final Vocabulary vocabulary;
    private final List<Feature> features;
    private final Combinations combinations;
    private final int[] mintermOf;
    private final int[] fallbackOf;
    private final int[] symbolOf;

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
        if (vocabulary.binnings().isEmpty()) {
            Arrays.fill(out, from, to, Combinations.UNSEEN);
        } else {
            combinations.find(registers, minterms, bins, out, false, from, to);
        }
        for (int i = from; i < to; i++) {
            out[i] = out[i] == Combinations.UNSEEN ? fallbackOf[minterms[i]] : symbolOf[out[i]];
        }
    }

    private static void require(boolean holds) {
        if (!holds) {
            throw new IllegalArgumentException("its symbols do not fit its pattern");
        }
    }
}
