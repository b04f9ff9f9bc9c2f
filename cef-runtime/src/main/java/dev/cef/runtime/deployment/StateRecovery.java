package dev.cef.runtime.deployment;

import static java.util.Objects.requireNonNull;

import com.google.protobuf.ByteString;
import com.google.protobuf.InvalidProtocolBufferException;
import dev.cef.domain.engine.Engine;
import dev.cef.domain.event.live.HeldEvent;
import dev.cef.domain.event.live.LiveState;
import dev.cef.domain.event.live.StreamClock;
import dev.cef.domain.fault.InputException;
import dev.cef.domain.fault.PluginException;
import dev.cef.domain.fault.Words;
import dev.cef.domain.port.Journal;
import dev.cef.runtime.CallException;
import dev.cef.runtime.ServerLog;
import dev.cef.runtime.ServiceLimits;
import dev.cef.runtime.stored.Alert;
import dev.cef.runtime.stored.Entry;
import dev.cef.runtime.stored.Episode;
import dev.cef.runtime.stored.Head;
import dev.cef.runtime.stored.Held;
import dev.cef.runtime.stored.Part;
import dev.cef.runtime.stored.PastRevision;
import dev.cef.v1.DeployRequest;
import dev.cef.v1.Forecast;
import dev.cef.v1.Result;
import dev.cef.v1.Revision;
import java.util.ArrayList;
import java.util.Collections;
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
    private final List<PastRevision> revisions = new ArrayList<>();
    private final List<Result> notices = new ArrayList<>();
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
            applyHead(state);
        }
        Candidate candidate = state.run.candidate();
        if (candidate != null) {
            candidate.run(engine -> restoreCandidate(engine, part));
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
        for (ByteString piece : part.getMonitorList()) {
            state.run.engine.restoreMonitor(piece.toByteArray(), true);
        }
        revisions.addAll(part.getRevisionsList());
        part.getNoticesList().forEach(notice -> notices.add(notice.getResult()));
        state.lasting.acknowledged().addAll(part.getAcknowledgedList());
        part.getWaitingList().forEach(held -> waiting.add(event(held)));
        part.getProducersList().forEach(state.producers::restore);
        part.getKeptList().forEach(state.producers::restore);
        for (Alert alert : part.getAlertsList()) {
            Result result = alert.getResult();
            state.lasting
                    .alerts()
                    .add(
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
        Revision about =
                saved.getAbout().toBuilder().setRevision(saved.getRevision()).build();
        DeploymentState begun = new DeploymentState(
                plan,
                planner,
                new RevisionList(about, Collections.unmodifiableList(revisions)),
                Lasting.empty(plan, planner, limits));
        if (saved.hasCandidate()) {
            begun.setCandidate(candidate(saved.getCandidate()));
        }
        applyHead(begun);
        return begun;
    }

    private void applyHead(DeploymentState to) {
        to.lasting.counts().clear().mergeFrom(head.getCounts());
        to.lasting.alerts().startAfter(head.getAlertsDropped());
        to.run.engine.resumeAt(head.getEngineTime());
        Candidate candidate = to.run.candidate();
        if (candidate != null && !head.getCandidateFailure().isEmpty()) {
            candidate.fail(head.getCandidateFailure());
        } else if (candidate != null) {
            candidate.run(engine -> engine.resumeAt(head.getEngineTime()));
        }
    }

    private Candidate candidate(DeployRequest definition) {
        try {
            return new Candidate(planner.plan(definition), limits);
        } catch (InputException | PluginException | CallException e) {
            return new Candidate(
                    definition,
                    "it could not be brought back: " + CallException.from(e).getMessage());
        }
    }

    private static void restoreCandidate(Engine engine, Part part) {
        for (Episode episode : part.getEpisodesList()) {
            if (episode.getCandidate().isEmpty()) {
                engine.forget(episode.getKey());
            } else {
                engine.restore(episode.getKey(), episode.getCandidate().toByteArray());
            }
        }
        part.getCandidateMonitorList().forEach(piece -> engine.restoreMonitor(piece.toByteArray(), true));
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
            long orphans = state.lasting
                    .outbox()
                    .restore(new Outbox.Saved(head.getNoticesBefore(), head.getCursorsList(), notices));
            if (orphans > 0) {
                ServerLog.warn(
                        state.run.plan.title() + ": " + Words.count(orphans, "notice")
                                + " will not be sent, since the webhook that they were for is no longer listed, or has another address");
            }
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

    private HeldEvent event(Held held) {
        List<@Nullable String> texts = new ArrayList<>();
        for (int code : held.getTexts().getCodesList()) {
            texts.add(code == 0 ? null : held.getTexts().getValues(code - 1));
        }
        return WaitingEvents.narrowed(
                new HeldEvent(held.getKey(), held.getTime(), held.getOrigin(), held.getNumbersList(), texts),
                requireNonNull(state).run.schema().inputs().size());
    }

    private static <M> M parse(com.google.protobuf.Parser<M> parser, byte[] bytes) {
        try {
            return parser.parseFrom(bytes);
        } catch (InvalidProtocolBufferException e) {
            throw new InputException("its state is damaged (" + e.getMessage() + ")", e);
        }
    }
}
