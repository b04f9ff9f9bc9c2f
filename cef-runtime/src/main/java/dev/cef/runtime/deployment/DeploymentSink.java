package dev.cef.runtime.deployment;

import dev.cef.domain.forecast.Forecast;
import dev.cef.domain.port.Emit;
import dev.cef.domain.port.Moment;
import dev.cef.domain.port.ResultSink;
import dev.cef.runtime.message.MatchMessages;
import dev.cef.runtime.message.RequestRejects;
import dev.cef.runtime.message.ResponseWriter;
import dev.cef.runtime.stored.Entry;
import dev.cef.v1.Counts;
import dev.cef.v1.Refusal;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Hears all that an engine finds, and passes it to the counts, the alerts, the outbox and the response in hand. */
final class DeploymentSink implements ResultSink, RequestRejects {
    private final Counts.Builder counts;
    private final AlertRing alerts;
    private final Outbox outbox;
    private final Set<String> acknowledged;
    private final ResponseWriter writer;
    private final boolean timed;
    private final boolean keepsEvents;
    private Emit emit = Emit.ALL;
    private boolean why;
    private @Nullable String refusal;
    private long refusals;

    DeploymentSink(Lasting lasting, ResponseWriter writer, DeploymentPlan plan) {
        counts = lasting.counts();
        alerts = lasting.alerts();
        outbox = lasting.outbox();
        acknowledged = lasting.acknowledged();
        this.writer = writer;
        timed = plan.pattern().time() != null;
        keepsEvents = plan.definition().getOptions().getEvents();
    }

    void answerAs(Entry entry) {
        writer.setForm(entry.getColumns(), entry.getDistribution());
        why = entry.getWhy();
        emit = switch (entry.getEmit()) {
            case EMIT_ALERTS -> Emit.ALERTS;
            case EMIT_CHANGES -> Emit.CHANGES;
            default -> Emit.ALL;
        };
    }

    @Override
    public void match(Moment at) {
        counts.setMatches(counts.getMatches() + 1);
        dev.cef.v1.Match match = MatchMessages.of(at.details());
        alerts.add(at, timed, match);
        outbox.add(() -> alerts.result(alerts.latest()));
        writer.add(at, match);
    }

    @Override
    public void endedAtRisk(String key, long time, long index) {
        acknowledged.remove(key);
        outbox.add(() -> {
            dev.cef.v1.Result.Builder end =
                    dev.cef.v1.Result.newBuilder().setKey(key).setIndex(index);
            return (timed ? end.setTime(time) : end).build();
        });
    }

    @Override
    public boolean wantsEvents() {
        return keepsEvents;
    }

    @Override
    public boolean wantsReasons() {
        return why;
    }

    @Override
    public boolean wantsForecast(boolean wasPositive, boolean positive) {
        return positive || wasPositive || emit == Emit.ALL;
    }

    @Override
    public void forecast(Moment at, Forecast forecast) {
        if (forecast.positive() || at.wasPositive()) {
            alerts.add(at, timed, writer.plain(forecast));
        }
        if (forecast.positive() != at.wasPositive()) {
            acknowledged.remove(at.key());
            outbox.add(() -> alerts.result(alerts.latest()));
        }
        if (emit.lets(at.wasPositive(), forecast.positive())) {
            writer.add(at, forecast);
        }
    }

    @Override
    public void refuse(long sequence, Refusal.Cause cause, String message) {
        if (cause == Refusal.Cause.CAUSE_LATE) {
            counts.setLate(counts.getLate() + 1);
        } else if (RequestRejects.rejects(cause)) {
            counts.setRefused(counts.getRefused() + 1);
        }
        writer.refuse(sequence, cause, message);
        refusal = describe(sequence) + ": " + message;
        refusals++;
    }

    /** The refusals since the last call, as a line for the log; null if there were none. */
    @Nullable
    String takeRefusal() {
        String line = refusals > 1 ? refusal + " (and " + (refusals - 1) + " more)" : refusal;
        refusal = null;
        refusals = 0;
        return line;
    }
}
