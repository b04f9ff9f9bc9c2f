package dev.cef.domain.matching.partial;

import dev.cef.domain.fault.Limits;
import dev.cef.domain.language.condition.Term;
import dev.cef.domain.matching.column.ReferringTerms;
import dev.cef.domain.matching.column.Registers;
import java.util.Arrays;
import java.util.List;

/** Computes terms for one partial match: it gives {@link ReferringTerms} the values of its references. */
final class MatchValues {
    private final ReferringTerms terms;
    private final Captures captures;
    private final Term[] references;
    private final int[] numbers;

    MatchValues(List<Term> roots, Captures captures, Limits limits) {
        this.captures = captures;
        terms = new ReferringTerms(roots, limits);
        references = terms.references().toArray(Term[]::new);
        numbers = Arrays.stream(references).mapToInt(captures::numberOf).toArray();
    }

    /** For the values that come from the event, which must be set first. */
    ReferringTerms terms() {
        return terms;
    }

    /** The results are in row 0. */
    Registers compute(PartialMatch match) {
        for (int reference = 0; reference < references.length; reference++) {
            terms.registers()
                    .set(
                            references[reference],
                            0,
                            captures.number(numbers[reference], match),
                            captures.text(numbers[reference], match));
        }
        terms.run();
        return terms.registers();
    }
}
