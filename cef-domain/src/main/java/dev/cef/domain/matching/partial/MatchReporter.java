package dev.cef.domain.matching.partial;

import dev.cef.domain.event.EventBatch;
import dev.cef.domain.fault.Limits;
import dev.cef.domain.language.condition.Term;
import dev.cef.domain.matching.column.Registers;
import dev.cef.domain.matching.pattern.MatchMeasure;
import dev.cef.domain.port.MatchDetails;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Works out a match's measures and events. */
final class MatchReporter {
    private final List<MatchMeasure> measures;
    private final MatchValues values;
    private final List<Term> plain;

    MatchReporter(List<MatchMeasure> measures, Captures captures, Limits limits) {
        this.measures = measures;
        values = new MatchValues(measures.stream().flatMap(MatchMeasure::terms).toList(), captures, limits);
        plain = values.terms().plain();
    }

    boolean readsEvent() {
        return !plain.isEmpty();
    }

    MatchDetails atRow(PartialMatch match, Registers registers, EventBatch batch, int row) {
        values.terms().load(registers, batch, row);
        return details(match);
    }

    /** Keeps what the measures read of a row, for {@link #later}. */
    void remember(KeyPartials state, Registers registers, int row) {
        if (state.latestNumbers.length != plain.size()) {
            state.latestNumbers = new double[plain.size()];
            state.latestTexts = new String[plain.size()];
        }
        for (int value = 0; value < plain.size(); value++) {
            state.latestNumbers[value] = registers.number(plain.get(value), row);
            state.latestTexts[value] = registers.text(plain.get(value), row);
        }
    }

    /** For a match at a time-out or at the episode's end. */
    MatchDetails later(PartialMatch match, @Nullable KeyPartials state, long time) {
        for (int value = 0; state != null && value < state.latestNumbers.length; value++) {
            values.terms().registers().set(plain.get(value), 0, state.latestNumbers[value], state.latestTexts[value]);
        }
        values.terms().setTime(time);
        return details(match);
    }

    private MatchDetails details(PartialMatch match) {
        if (measures.isEmpty()) {
            return match.trail() == null ? MatchDetails.NONE : new MatchDetails(Map.of(), Trail.list(match.trail()));
        }
        Registers results = values.compute(match);
        Map<String, @Nullable Object> byName = new LinkedHashMap<>();
        measures.forEach(measure -> byName.put(measure.name(), measure.read(results, 0)));
        return new MatchDetails(Collections.unmodifiableMap(byName), Trail.list(match.trail()));
    }
}
