package dev.cef.cli.init;

import dev.cef.domain.fault.Words;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * The fields that seem to be the time or the key.
 *
 * @param fields none if there seem to be none
 * @param why in words, for a comment
 */
record Guess(List<FieldProfile> fields, String why) {
    private static final String TIME_WORDS = "time|timestamp|datetime|date|ts|epoch|when|at";
    private static final String ID_WORDS = "id|key|mmsi|imo|case|caseid|card|serial|number";
    private static final String THING_WORDS =
            "machine|engine|unit|device|sensor|user|customer|account|client|host|ip|ship|vessel|ticket|order|session|symbol|ticker|station|origin|name";

    /** The first of the likely fields that reads as a time by the rules of a run. */
    static Guess time(EventSample sample) {
        String firstFault = "";
        for (Guess candidate : timeCandidates(sample.fields())) {
            Optional<String> fault = sample.faultAsTime(candidate.fields());
            if (fault.isEmpty()) {
                return candidate;
            }
            firstFault = firstFault.isEmpty() ? " But see " + fault.get() : firstFault;
        }
        return new Guess(
                List.of(), "No field reads as a time, so events count in the order of their rows." + firstFault);
    }

    /** A field whose values each come back several times, best one that is named like an identity. */
    static Guess key(EventSample sample, List<FieldProfile> time) {
        return sample.fields().stream()
                .filter(field -> !time.contains(field)
                        && field.missingShare() < 0.2
                        && field.present() >= 1.5 * field.distinct()
                        && keyScore(field) > 0)
                .max(Comparator.comparingInt(Guess::keyScore).thenComparingInt(FieldProfile::distinct))
                .map(field -> new Guess(
                        List.of(field),
                        String.format(
                                Locale.ROOT,
                                "%s has %s with about %,d events each%s.",
                                Words.quote(field.name),
                                Words.count(field.distinct(), "value"),
                                Math.round((double) field.present() / field.distinct()),
                                keyScore(field) > 1 ? ", and is named like an identity" : "")))
                .orElse(new Guess(List.of(), "No field names a thing that comes back, so all events are one stream."));
    }

    private static int keyScore(FieldProfile field) {
        if (field.type() != FieldProfile.Type.TEXT && field.type() != FieldProfile.Type.INTEGER) {
            return 0;
        }
        int named = (field.isCalled(ID_WORDS) ? 2 : 0)
                + (field.isCalled(THING_WORDS) ? 2 : 0)
                + (field.isCalled("\\w*mmsi|case|caseid|card") ? 2 : 0);
        if (named == 0) {
            return field.type() == FieldProfile.Type.TEXT
                            && field.distinct() > 1
                            && !field.isCalled("status|state|type|kind|level|activity|event|action|message")
                    ? 1
                    : 0;
        }
        return field.distinct() > 1 ? named + 1 : field.isCalled("mmsi|id|key") ? named : 0;
    }

    private static List<Guess> timeCandidates(List<FieldProfile> all) {
        List<FieldProfile> fields = all.stream()
                .filter(field -> field.missingShare() < 0.5)
                .sorted(Comparator.comparing((FieldProfile field) -> !field.isCalled(TIME_WORDS))
                        .thenComparing(field -> -field.distinct()))
                .toList();
        List<Guess> candidates = new ArrayList<>();
        ofType(fields, FieldProfile.Type.TIME)
                .forEach(field -> candidates.add(one(field, "holds dates with times of day")));
        ofType(fields, FieldProfile.Type.DATE)
                .forEach(date -> ofType(fields, FieldProfile.Type.CLOCK)
                        .forEach(clock -> candidates.add(new Guess(
                                List.of(date, clock),
                                Words.quote(date.name) + " holds dates, and " + Words.quote(clock.name)
                                        + " times of day."))));
        ofType(fields, FieldProfile.Type.DATE).forEach(field -> candidates.add(one(field, "holds dates")));
        fields.stream()
                .filter(field -> field.type() != FieldProfile.Type.CLOCK && field.isCalled(TIME_WORDS))
                .forEach(field -> candidates.add(one(field, "is named like a time, and reads as one")));
        ofType(fields, FieldProfile.Type.INTEGER)
                .filter(field -> isRecent(field.quantile(0))
                        && isRecent(field.quantile(1))
                        && !field.isCalled(ID_WORDS + "|" + THING_WORDS))
                .forEach(field -> candidates.add(one(field, "holds numbers that count the time since 1970")));
        return candidates;
    }

    /** From 2001 to 2033, in seconds or a smaller unit. */
    private static boolean isRecent(double count) {
        return DoubleStream.of(1e9, 1e12, 1e15, 1e18).anyMatch(least -> count >= least && count < 2 * least);
    }

    private static Stream<FieldProfile> ofType(List<FieldProfile> fields, FieldProfile.Type type) {
        return fields.stream().filter(field -> field.type() == type);
    }

    private static Guess one(FieldProfile field, String why) {
        return new Guess(List.of(field), Words.quote(field.name) + " " + why + ".");
    }
}
