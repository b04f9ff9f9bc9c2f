package dev.cef.runtime.deployment;

import com.google.protobuf.ByteString;
import dev.cef.domain.engine.Engine;
import dev.cef.domain.event.live.HeldEvent;
import dev.cef.domain.event.live.LiveState;
import dev.cef.domain.event.live.StreamClock;
import dev.cef.domain.learning.adapt.Adaptation;
import dev.cef.domain.monitor.KeyMonitor;
import dev.cef.runtime.stored.Alert;
import dev.cef.runtime.stored.Episode;
import dev.cef.runtime.stored.Head;
import dev.cef.runtime.stored.Held;
import dev.cef.runtime.stored.Part;
import dev.cef.runtime.stored.StoredNotice;
import dev.cef.v1.Texts;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Writes a state as parts of about a megabyte, so that a large one is never in memory twice. */
final class SnapshotWriter {
    static final int VERSION = 2;

    private static final int PART_BYTES = 1 << 20;

    private final Consumer<byte[]> out;
    private final Part.Builder part = Part.newBuilder();
    private long bytes;

    /** As the latest head has it. Webhooks move on meanwhile, on threads of their own. */
    private Outbox.Saved outbox = new Outbox.Saved(0, List.of(), List.of());

    SnapshotWriter(Consumer<byte[]> out) {
        this.out = out;
    }

    static void write(DeploymentState state, Consumer<byte[]> out) {
        SnapshotWriter writer = new SnapshotWriter(out);
        writer.writeHead(state);
        state.run.engine.keys().forEach(key -> writer.writeEpisode(state.run, key));
        writer.writeRest(state);
    }

    /** It may be written again before {@link #writeRest}, unless the model adapts. */
    void writeHead(DeploymentState state) {
        if (bytes > 0) {
            flush();
        }
        Engine engine = state.run.engine;
        LiveState order = state.run.order().state();
        Adaptation adaptation = engine.adaptation();
        byte[] learned = adaptation == null ? new byte[0] : adaptation.save();
        outbox = state.lasting.outbox().save();
        part.setHead(head(state, order)
                .setVersion(VERSION)
                .setNoticesBefore(outbox.before())
                .addAllCursors(outbox.cursors())
                .setLearnedBytes(learned.length));
        flush();
        for (int at = 0; at < learned.length; at += PART_BYTES) {
            part.setLearned(ByteString.copyFrom(learned, at, Math.min(PART_BYTES, learned.length - at)));
            flush();
        }
    }

    /** The key's episode as it is now, or that it has none. */
    void writeEpisode(DeploymentEngine run, String key) {
        add(
                Episode.newBuilder()
                        .setKey(key)
                        .setState(episode(run.engine, key))
                        .setCandidate(episode(run.candidateEngine(), key))
                        .build(),
                part::addEpisodes);
    }

    private static ByteString episode(@Nullable Engine engine, String key) {
        byte[] saved = engine == null ? null : engine.save(key);
        return saved == null ? ByteString.EMPTY : ByteString.copyFrom(saved);
    }

    private void writeMonitor(@Nullable Engine engine, Consumer<ByteString> field) {
        KeyMonitor monitor = engine == null ? null : engine.monitor();
        if (monitor != null) {
            monitor.save(piece -> {
                field.accept(ByteString.copyFrom(piece));
                count(piece.length);
            });
        }
    }

    void writeRest(DeploymentState state) {
        state.run.order().state().waiting().forEach(event -> add(held(event), part::addWaiting));
        state.producers.save(producer -> add(producer, part::addProducers), kept -> add(kept, part::addKept));
        state.revisions.past().forEach(revision -> add(revision, part::addRevisions));
        outbox.notices()
                .forEach(notice ->
                        add(StoredNotice.newBuilder().setResult(notice).build(), part::addNotices));
        state.lasting.acknowledged().stream()
                .filter(state.run.engine::isAlerting)
                .sorted()
                .forEach(key -> {
                    part.addAcknowledged(key);
                    count(key.length());
                });
        writeMonitor(state.run.engine, part::addMonitor);
        writeMonitor(state.run.candidateEngine(), part::addCandidateMonitor);
        AlertRing alerts = state.lasting.alerts();
        for (long position = alerts.dropped() + 1; position <= alerts.latest(); position++) {
            add(
                    Alert.newBuilder()
                            .setResult(alerts.result(position))
                            .setWasPositive(alerts.wasPositive(position))
                            .build(),
                    part::addAlerts);
        }
        if (bytes > 0) {
            flush();
        }
    }

    private <M extends com.google.protobuf.Message> void add(M message, Consumer<M> field) {
        field.accept(message);
        count(message.getSerializedSize());
    }

    private void count(int added) {
        bytes += added + 1;
        if (bytes >= PART_BYTES) {
            flush();
        }
    }

    private void flush() {
        out.accept(part.build().toByteArray());
        part.clear();
        bytes = 0;
    }

    private static Head.Builder head(DeploymentState state, LiveState order) {
        Head.Builder head = Head.newBuilder()
                .setDefinition(state.run.plan.definition())
                .setRevision(state.revisions.current().getRevision())
                .setAbout(state.revisions.current())
                .setCounts(state.lasting.counts().setLiveKeys(state.run.engine.liveKeys()))
                .setEngineTime(state.run.engine.time())
                .setOrderTime(order.clock().time())
                .setUsualStep(order.clock().usualStep())
                .setAlertsDropped(state.lasting.alerts().dropped());
        Candidate candidate = state.run.candidate();
        if (candidate != null) {
            head.setCandidate(candidate.definition).setCandidateFailure(candidate.failure());
        }
        String onlyKey = order.clock().onlyKey();
        if (onlyKey != null) {
            head.setOnlyKey(onlyKey);
        }
        StreamClock.Lead lead = order.clock().lead();
        if (lead != null) {
            head.getLeadBuilder()
                    .setKey(lead.key())
                    .setFrom(lead.from())
                    .setFirst(lead.first())
                    .setLatest(lead.latest())
                    .setStep(lead.step())
                    .setEvents(lead.events());
        }
        Long sole = order.soleOrigin();
        if (sole != null) {
            head.setSoleOrigin(sole);
        }
        HeldEvent suspect = order.suspect();
        if (suspect != null) {
            head.setSuspect(held(suspect));
        }
        return head;
    }

    private static Held held(HeldEvent event) {
        Texts.Builder texts = Texts.newBuilder();
        for (String text : event.texts()) {
            texts.addCodes(text == null ? 0 : texts.addValues(text).getValuesCount());
        }
        return Held.newBuilder()
                .setKey(event.key())
                .setTime(event.time())
                .setOrigin(event.origin())
                .addAllNumbers(event.numbers())
                .setTexts(texts)
                .build();
    }
}
