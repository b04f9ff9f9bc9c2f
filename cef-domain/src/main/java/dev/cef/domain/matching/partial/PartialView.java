package dev.cef.domain.matching.partial;

import dev.cef.domain.fault.Words;
import dev.cef.domain.language.condition.TermText;
import dev.cef.domain.matching.automaton.Positions;
import dev.cef.domain.matching.pattern.PartialPlan;
import dev.cef.domain.port.MatchDetails;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * A partial match, for people.
 *
 * @param waitsFor the atoms that could come next, as the pattern has them
 * @param end the last time, or the last index, at which it can use an event; {@code Long.MAX_VALUE} for no window
 * @param references the values that later conditions read, as in "offer.price = 50"
 */
public record PartialView(
        List<MatchDetails.UsedEvent> events, List<String> waitsFor, long end, int distance, List<String> references) {
    /** Why a partial match ended. */
    public enum Cause {
        WINDOW,
        NO_FIT,
        RESTART
    }

    static PartialView of(PartialMatch match, PartialPlan plan, Captures captures, Dominance dominance) {
        Positions positions = plan.positions();
        int at = match.position();
        Stream<String> atoms = Arrays.stream(positions.labels(at))
                .sorted()
                .mapToObj(label -> plan.labels().get(label).text());
        Stream<String> ends = Stream.of(
                positions.timesOut(at) ? "timeout()" : "", positions.matchesAtEnd(at) ? "the episode's end" : "");
        // A value that is read both as a number and as text shows once.
        Map<String, String> values = new TreeMap<>();
        for (int reference : dominance.live(at)) {
            String text = captures.text(reference, match);
            double number = captures.number(reference, match);
            String name = TermText.of(plan.references().get(reference));
            if (text != null) {
                values.putIfAbsent(name, name + " = " + Words.quote(text));
            } else {
                values.put(name, name + (Double.isNaN(number) ? " is missing" : " = " + Words.number(number)));
            }
        }
        List<String> references = List.copyOf(values.values());
        return new PartialView(
                Trail.list(match.trail()),
                Stream.concat(atoms, ends)
                        .filter(text -> !text.isEmpty())
                        .distinct()
                        .toList(),
                match.end(),
                positions.distance(at),
                references);
    }
}
