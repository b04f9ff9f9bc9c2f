package dev.cef.runtime.deployment;

import com.google.protobuf.ByteString;
import com.google.protobuf.InvalidProtocolBufferException;
import dev.cef.domain.event.live.HeldEvent;
import dev.cef.domain.event.live.LiveState;
import dev.cef.domain.event.live.StreamClock;
import dev.cef.domain.fault.InputException;
import dev.cef.domain.port.Journal;
import dev.cef.runtime.ServiceLimits;
import dev.cef.runtime.stored.Alert;
import dev.cef.runtime.stored.Entry;
import dev.cef.runtime.stored.Episode;
import dev.cef.runtime.stored.Head;
import dev.cef.runtime.stored.Held;
import dev.cef.runtime.stored.Part;
import dev.cef.v1.Forecast;
import dev.cef.v1.Result;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Builds a state from a journal: its snapshot, and then its log. */
final class StateRecovery {
    private final Planner planner;
    private final ServiceLimits limits;
    private final @Nullable DeploymentPlan known;
    private final List<HeldEvent> waiting = new ArrayList<>();
    private final Map<Forecast, Forecast> forecasts = new HashMap<>();
    private Head head = Head.getDefaultInstance();
    private @Nullable DeploymentState state;
    private ByteString learned = ByteString.EMPTY;
    private boolean resumed;

    private StateRecovery(Planner planner, ServiceLimits limits, @Nullable DeploymentPlan known) {
        this.planner = planner;
        this.limits = limits;
        this.known = known;
    }

    /** A plan that is known is not compiled again. */
    static DeploymentState of(Journal journal, Planner planner, ServiceLimits limits, @Nullable DeploymentPlan known) {
        StateRecovery recovery = new StateRecovery(planner, limits, known);
        journal.recover(recovery::part, recovery::entry);
        return recovery.resumed();
    }

    private void part(byte[] bytes) {
        Part part = parse(Part.parser(), bytes);
        if (state == null) {
            state = begin(part.getHead());
        } else if (part.hasHead()) {
            head = part.getHead();
            state.counts.clear().mergeFrom(head.getCounts());
            state.alerts.startAfter(head.getAlertsDropped());
            state.run.engine.resumeAt(head.getEngineTime());
        }
        if (!part.getLearned().isEmpty()) {
            learned = learned.concat(part.getLearned());
            if (learned.size() == head.getLearnedBytes()) {
                state.run.engine.restoreAdaptation(learned.toByteArray());
            }
        }
        for (Episode episode : part.getEpisodesList()) {
            if (episode.getState().isEmpty()) {
                state.run.engine.forget(episode.getKey());
            } else if (!state.run.engine.restore(
                    episode.getKey(), episode.getState().toByteArray())) {
                throw new InputException(
                        "its pattern no longer matches as it did when its episodes were saved, so a plugin has changed what it promises");
            }
        }
        part.getWaitingList().forEach(held -> waiting.add(event(held)));
        part.getProducersList().forEach(state.producers::restore);
        part.getKeptList().forEach(state.producers::restore);
        for (Alert alert : part.getAlertsList()) {
            Result result = alert.getResult();
            state.alerts.add(
                    alert,
                    result.hasForecast()
                            ? forecasts.computeIfAbsent(result.getForecast(), first -> first)
                            : result.getMatch());
        }
    }

    private DeploymentState begin(Head saved) {
        if (saved.getVersion() < 1 || saved.getVersion() > SnapshotWriter.VERSION) {
            throw new InputException("its state has format version " + saved.getVersion()
                    + ", and this release reads up to version " + SnapshotWriter.VERSION);
        }
        head = saved;
        DeploymentPlan plan = known != null && known.definition().equals(saved.getDefinition())
                ? known
                : planner.plan(saved.getDefinition());
        DeploymentState begun = new DeploymentState(
                plan,
                planner,
                saved.getRevision(),
                saved.getCounts().toBuilder(),
                new AlertRing(saved.getAlertsDropped()),
                new Producers());
        begun.run.engine.advanceTo(saved.getEngineTime());
        return begun;
    }

    private void entry(byte[] bytes) {
        resumed().replay(parse(Entry.parser(), bytes), limits);
    }

    private DeploymentState resumed() {
        if (state == null) {
            throw new InputException("its snapshot is empty");
        }
        if (!resumed) {
            resumed = true;
            state.run.resume(new LiveState(
                    clock(),
                    head.hasSoleOrigin() ? head.getSoleOrigin() : null,
                    waiting,
                    head.hasSuspect() ? event(head.getSuspect()) : null));
        }
        return state;
    }

    private StreamClock.State clock() {
        var lead = head.getLead();
        return new StreamClock.State(
                head.getOrderTime(),
                head.getUsualStep(),
                head.hasOnlyKey() ? head.getOnlyKey() : null,
                head.hasLead()
                        ? new StreamClock.Lead(
                                lead.getKey(),
                                lead.getFrom(),
                                lead.getFirst(),
                                lead.getLatest(),
                                lead.getStep(),
                                lead.getEvents())
                        : null);
    }

    private static HeldEvent event(Held held) {
        List<@Nullable String> texts = new ArrayList<>();
        for (int code : held.getTexts().getCodesList()) {
            texts.add(code == 0 ? null : held.getTexts().getValues(code - 1));
        }
        return new HeldEvent(held.getKey(), held.getTime(), held.getOrigin(), held.getNumbersList(), texts);
    }

    private static <M> M parse(com.google.protobuf.Parser<M> parser, byte[] bytes) {
        try {
            return parser.parseFrom(bytes);
        } catch (InvalidProtocolBufferException e) {
            throw new InputException("its state is damaged (" + e.getMessage() + ")", e);
        }
    }
}
