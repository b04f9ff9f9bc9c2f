package dev.cef.adapters.file.events;

import dev.cef.domain.fault.Words;
import java.util.List;
import java.util.stream.Stream;

/**
 * What a reading met.
 *
 * @param rows those of data, whether they became events or were rejected
 * @param warnings each kind of fault with its count and first places, and what was assumed; none for clean files
 */
public record ReadSummary(long rows, long rejected, List<String> warnings) {
    public ReadSummary {
        warnings = List.copyOf(warnings);
    }

    /** The counts on one line, and then the warnings, ready to print. */
    public List<String> lines() {
        String counts = "read " + Words.count(rows, "row")
                + (rejected == 0 ? "" : ", set aside " + Words.count(rejected, "row"));
        return Stream.concat(Stream.of(counts), warnings.stream()).toList();
    }
}
