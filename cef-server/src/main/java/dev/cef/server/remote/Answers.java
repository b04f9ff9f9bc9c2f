package dev.cef.server.remote;

import dev.cef.adapters.file.records.Waits;
import dev.cef.domain.fault.Words;
import dev.cef.runtime.message.ForecastMessages;
import dev.cef.v1.CandidateStatus;
import dev.cef.v1.DeployResponse;
import dev.cef.v1.Deployment;
import dev.cef.v1.ForecastScore;
import dev.cef.v1.PeekResponse;
import dev.cef.v1.PromisedScore;
import dev.cef.v1.Revision;
import dev.cef.v1.TopResponse;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A server's answers as text for people. Its layout may change. */
final class Answers {
    private static final String NONE = "-";

    private Answers() {}

    static String deployments(List<Deployment> all) {
        if (all.isEmpty()) {
            return "nothing is deployed in this namespace; start with 'cef deploy PATTERN_OR_MODEL'\n";
        }
        return table(
                List.of("name", "revision", "events", "matches", "keys", "brier", "candidate", "model"),
                all.stream()
                        .map(one -> List.of(
                                one.getName(),
                                one.getRevision(),
                                one.getCounts().getEvents(),
                                one.getCounts().getMatches(),
                                one.getCounts().getLiveKeys(),
                                figure(one.getScore().hasBrier(), one.getScore().getBrier()),
                                one.getScore().hasCandidate() ? "yes" : NONE,
                                !one.getFailure().isEmpty()
                                        ? one.getFailure()
                                        : one.getForecasts() ? one.getModelSummary() : "only detects")));
    }

    static String change(DeployResponse change) {
        Deployment now = change.getDeployment();
        return Words.plain(now.getName()) + ": "
                + switch (change.getChange()) {
                    case CHANGE_CANDIDATE ->
                        "the model is its candidate; compare them with 'cef score', and then 'cef promote' it";
                    case CHANGE_NONE -> "unchanged, at revision " + now.getRevision();
                    case CHANGE_CREATED -> "deployed, as revision " + now.getRevision();
                    case CHANGE_RESTARTED ->
                        "revision " + now.getRevision() + " runs; "
                                + Words.count(change.getEpisodesDropped(), "open episode") + " dropped";
                    default ->
                        "revision " + now.getRevision() + " runs; "
                                + Words.count(change.getEpisodesKept(), "open episode") + " kept";
                }
                + "\n";
    }

    static String top(TopResponse top) {
        return top.getKeysCount() == 0
                ? "no key has a forecast; the deployment needs a model, and events\n"
                : table(
                        List.of("key", "probability", "within", "likeliest", "to go", "alert", "last event"),
                        top.getKeysList().stream()
                                .map(key -> List.of(
                                        key.getKey(),
                                        percent(key.getProbability()),
                                        within(key.getForecast()),
                                        likeliest(key.getForecast()),
                                        key.hasEventsToMatch() ? key.getEventsToMatch() : NONE,
                                        alert(key.getAlerting(), key.getAcknowledged()),
                                        time(key.hasTime(), key.getTime()))));
    }

    static String key(PeekResponse key) {
        if (!key.getOpen()) {
            return "this key has no open episode; 'cef top' lists some that have\n";
        }
        dev.cef.v1.Forecast forecast = key.getForecast();
        Stream<List<?>> state = Stream.of(
                List.of("events", key.getIndex()),
                List.of("last event", time(key.hasTime(), key.getTime())),
                List.of("ends", time(key.hasEndsAt(), key.getEndsAt())),
                List.of(
                        "to go",
                        (key.hasEventsToMatch() ? key.getEventsToMatch() : NONE)
                                + (key.getWanted().isEmpty() ? "" : ", next " + key.getWanted())));
        Stream<List<?>> risk = !key.hasForecast()
                ? Stream.empty()
                : Stream.of(
                        List.of(
                                "probability",
                                percent(forecast.getProbability()) + " within " + within(forecast) + ", likeliest "
                                        + likeliest(forecast)),
                        List.of("alert", alert(key.getAlerting(), key.getAcknowledged())),
                        List.of(
                                "why",
                                forecast.getWhyCount() > 0
                                        ? dev.cef.domain.forecast.Forecast.Reason.inWords(
                                                ForecastMessages.reasons(forecast))
                                        : key.getContextCount() > 0
                                                ? "after " + String.join(", then ", key.getContextList())
                                                : NONE),
                        List.of(
                                "latest",
                                key.getLatestList().stream()
                                        .map(past -> percent(past.getProbability()))
                                        .collect(Collectors.joining(" "))));
        return table(List.of("key", key.getKey()), Stream.concat(state, risk));
    }

    static String score(ForecastScore score) {
        PromisedScore promised = score.getPromised();
        CandidateStatus candidate = score.getCandidate();
        Stream<List<?>> own = Stream.of(
                row("deployed", score),
                List.of(
                        "  as promised",
                        "",
                        figure(promised.hasBrier(), promised.getBrier()),
                        "",
                        figure(promised.hasPrecision(), promised.getPrecision()),
                        figure(promised.hasRecall(), promised.getRecall()),
                        ""));
        Stream<List<?>> other = score.hasCandidate()
                ? Stream.of(row("candidate", candidate.getScore()), row("deployed meanwhile", candidate.getDeployed()))
                : Stream.empty();
        return table(
                        List.of("model", "scored", "brier", "ece", "precision", "recall", "lead"),
                        Stream.concat(own, other))
                + (score.hasCandidate()
                        ? Words.plain((candidate.getVerdict() + " " + candidate.getFailure()).strip()) + "\n"
                        : "");
    }

    static String revisions(List<Revision> all) {
        return table(
                List.of("revision", "deployed", "threshold", "scored", "brier", "model"),
                all.stream()
                        .map(one -> List.of(
                                one.getRevision() + (one.hasRestores() ? " (as " + one.getRestores() + ")" : ""),
                                time(one.hasDeployedAt(), one.getDeployedAt()),
                                one.hasThreshold() ? Words.number(one.getThreshold()) : NONE,
                                one.getScore().getScored(),
                                figure(one.getScore().hasBrier(), one.getScore().getBrier()),
                                one.getModelSummary().isEmpty() ? "only detects" : one.getModelSummary())));
    }

    private static List<?> row(String name, ForecastScore score) {
        return List.of(
                name,
                score.getScored(),
                figure(score.hasBrier(), score.getBrier()),
                figure(score.hasEce(), score.getEce()),
                figure(score.hasPrecision(), score.getPrecision()),
                figure(score.hasRecall(), score.getRecall()),
                score.hasLeadSeconds()
                        ? Waits.brief(score.getLeadSeconds())
                        : figure(score.hasLeadEvents(), score.getLeadEvents()));
    }

    private static String table(List<String> header, Stream<List<?>> rows) {
        List<List<String>> lines = Stream.concat(Stream.of(header), rows)
                .map(row -> row.stream()
                        .map(cell -> Words.plain(String.valueOf(cell)))
                        .toList())
                .toList();
        String format = IntStream.range(0, header.size())
                .mapToObj(column -> "%-"
                        + Math.min(
                                40,
                                lines.stream()
                                        .mapToInt(line -> line.get(column).length())
                                        .reduce(1, Math::max)) + "s")
                .collect(Collectors.joining("  "));
        return lines.stream()
                .map(line -> format.formatted(line.toArray()).stripTrailing() + "\n")
                .collect(Collectors.joining());
    }

    private static String within(dev.cef.v1.Forecast forecast) {
        return forecast.hasWithinSeconds()
                ? Waits.brief(forecast.getWithinSeconds())
                : Words.count(forecast.getWithin(), "event");
    }

    private static String likeliest(dev.cef.v1.Forecast forecast) {
        return forecast.hasLikeliestSeconds()
                ? Waits.brief(forecast.getLikeliestSeconds())
                : forecast.hasLikeliest() ? String.valueOf(forecast.getLikeliest()) : NONE;
    }

    private static String alert(boolean alerting, boolean acknowledged) {
        return acknowledged ? "acknowledged" : alerting ? "ALERT" : NONE;
    }

    private static String percent(double probability) {
        return String.format(Locale.ROOT, "%.1f%%", 100 * probability);
    }

    private static String figure(boolean has, double value) {
        return has ? String.format(Locale.ROOT, "%.4f", value) : NONE;
    }

    private static String time(boolean has, long nanos) {
        return has ? Instant.EPOCH.plusNanos(nanos).toString() : NONE;
    }
}
