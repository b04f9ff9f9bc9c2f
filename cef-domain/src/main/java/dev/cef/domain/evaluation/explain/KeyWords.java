package dev.cef.domain.evaluation.explain;

import static java.util.Objects.requireNonNull;

import dev.cef.domain.learning.model.Forecaster;
import dev.cef.domain.learning.model.TableForecaster;
import dev.cef.domain.matching.alphabet.Alphabet;
import dev.cef.domain.matching.automaton.Dfa;
import dev.cef.domain.matching.pattern.CompiledPattern;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where a key stands, in the names that the pattern file gives. Only a pattern that runs as a table has such words. */
public final class KeyWords {
    private final @Nullable SymbolNames names;
    private final @Nullable MatchProgress progress;
    private final @Nullable Alphabet alphabet;

    public KeyWords(CompiledPattern pattern, @Nullable Forecaster forecaster) {
        names = pattern.hasTable() ? new SymbolNames(pattern) : null;
        progress = names == null ? null : new MatchProgress(pattern, names);
        alphabet = forecaster instanceof TableForecaster table ? table.alphabet() : null;
    }

    /** What the next event must be to bring a match nearer; empty if that cannot be said. */
    public String wanted(int state) {
        return progress == null || progress.steps(state) == Dfa.UNREACHABLE ? "" : progress.wantedInWords(state);
    }

    public List<String> context(int[] symbols) {
        return names == null || alphabet == null
                ? List.of()
                : Arrays.stream(symbols)
                        .mapToObj(symbol -> requireNonNull(names).symbol(requireNonNull(alphabet), symbol))
                        .toList();
    }
}
