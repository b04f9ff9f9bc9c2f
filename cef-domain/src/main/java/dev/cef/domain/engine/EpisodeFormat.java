package dev.cef.domain.engine;

import dev.cef.domain.learning.features.SavedSeries;
import dev.cef.domain.matching.column.TermProgram;
import dev.cef.domain.matching.episode.KeyState;
import dev.cef.domain.matching.episode.Region;
import dev.cef.domain.matching.episode.RegionMemory;
import dev.cef.domain.matching.pattern.CompiledPattern;
import dev.cef.domain.matching.pipeline.Episodes;
import dev.cef.domain.matching.pipeline.Pipeline;
import dev.cef.domain.monitor.KeyMonitor;
import dev.cef.domain.packed.Fingerprint;
import dev.cef.domain.packed.Packer;
import dev.cef.domain.packed.Unpacker;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An open episode as bytes that any model of the same pattern can go on with. In order: the version; the pattern's
 * fingerprint; the index, and the latest and first time; the matcher's bytes; whether the latest forecast was positive;
 * the scorer's context; and each piece of memory under the fingerprint of the term or stage that owns it. Version 2 adds
 * the slot's objects, each under its owner's fingerprint. An episode that has none is written as version 1.
 */
final class EpisodeFormat {
    private static final int VERSION = 2;
    private static final int WITHOUT_OBJECTS = 1;

    /** The fields that a match on {@code $} would carry. */
    private static final long COPIED = 0;

    private final Pipeline pipeline;
    private final Episodes episodes;
    private final EngineStepper stepper;
    private final ModelChange change;
    private final long pattern;
    private final Map<Long, Region> regions = new LinkedHashMap<>();
    private final Map<Long, KeyState.Owner> owners = new LinkedHashMap<>();
    private final Packer out = new Packer();
    private final Packer part = new Packer();

    EpisodeFormat(
            CompiledPattern pattern, Pipeline pipeline, EngineStepper stepper, @Nullable AdaptiveStepper adaptive) {
        this.pipeline = pipeline;
        episodes = pipeline.episodes();
        this.stepper = stepper;
        change = new ModelChange(pipeline, stepper);
        this.pattern = Engine.fingerprint(pattern, stepper.emitter().sink().wantsEvents());
        TermProgram program = pipeline.program();
        Stream.concat(program.owners().stream(), stepper.owners().stream())
                .forEach(owner -> owners.put(owner.fingerprint(), owner));
        for (int stage = 0; stage < program.stages().size(); stage++) {
            regions.put(
                    Fingerprint.EMPTY
                            .with(stage)
                            .with(program.stages().get(stage).invocation())
                            .value(),
                    program.stageRegion(stage));
        }
        program.terms().forEach(term -> regions.put(term.fingerprint().value(), program.region(term)));
        regions.values().removeIf(Region.NONE::equals);
        if (adaptive != null) {
            regions.put(
                    adaptive.fingerprint(), new Region(Episodes.cellsFor(pattern), adaptive.cells(), program.spills()));
        }
        if (stepper.silence().cells() > 0) {
            regions.put(
                    Fingerprint.EMPTY.with("silence").value(),
                    new Region(stepper.silence().cell(), 1, program.spills()));
        }
        if (pipeline.columns().copied() > 0) {
            regions.put(COPIED, new Region(0, 0, program.spills()));
        }
    }

    byte[] write(int slot) {
        KeyHandover handover = KeyHandover.tidied(episodes, slot);
        int objects = owners.size() + (handover == null ? 0 : 1);
        out.count(objects == 0 ? WITHOUT_OBJECTS : VERSION)
                .word(pattern)
                .count(episodes.index(slot))
                .word(episodes.latest(slot))
                .word(episodes.first(slot));
        stepper.matcher().write(episodes, slot, out);
        out.count(stepper.emitter().isPositive(slot) ? 1 : 0);
        Scorer scorer = stepper.scorer();
        Scorer.KeyContext context = scorer == null ? Scorer.KeyContext.NONE : scorer.context(episodes, slot);
        out.word(context.alphabet()).ints(context.symbols()).count(regions.size());
        regions.forEach((owner, region) -> {
            out.word(owner);
            new RegionMemory(episodes.cells(), region).at(slot).write(out);
        });
        if (objects > 0) {
            out.count(objects);
        }
        owners.values().forEach(owner -> writeObject(slot, owner));
        if (handover != null) {
            writeObject(slot, KeyHandover.OWNER);
        }
        return out.take();
    }

    ModelChange change() {
        return change;
    }

    private void writeObject(int slot, KeyState.Owner owner) {
        KeyState state = episodes.cells().object(slot, owner.index());
        if (state != null) {
            state.write(part);
        }
        out.word(owner.fingerprint()).bytes(part.take());
    }

    /** False, with nothing changed, if the episode is another pattern's. {@code earlier} gives the key's latest probability, or NaN. */
    boolean read(String key, byte[] bytes, DoubleSupplier earlier) {
        Unpacker in = new Unpacker(bytes);
        long version = in.count();
        if (version != VERSION && version != WITHOUT_OBJECTS) {
            throw new IllegalArgumentException("the saved state has format version " + version
                    + ", and this release reads up to version " + VERSION);
        }
        if (in.word() != pattern) {
            return false;
        }
        int slot = episodes.reopen(key, in.count(), in.word(), in.word());
        stepper.matcher().read(episodes, slot, in);
        stepper.emitter().setPositive(slot, in.count() == 1);
        Scorer.KeyContext context = new Scorer.KeyContext(in.word(), in.ints());
        Scorer scorer = stepper.scorer();
        if (scorer != null) {
            scorer.restore(episodes, slot, context);
        }
        // A key that the last model did not forecast in its silence is owed no forecasts for the past.
        stepper.silence()
                .setSilence(
                        episodes,
                        slot,
                        pipeline.now() > episodes.latest(slot) ? pipeline.now() - episodes.latest(slot) - 1 : 0);
        for (int pieces = in.size(); pieces > 0; pieces--) {
            Region region = regions.get(in.word());
            RegionMemory.read(in, region == null ? null : new RegionMemory(episodes.cells(), region).at(slot));
        }
        boolean sameModel =
                context.alphabet() == (scorer == null ? Scorer.KeyContext.NONE.alphabet() : scorer.alphabet());
        SavedSeries series = null;
        for (int objects = version == VERSION ? in.size() : 0; objects > 0; objects--) {
            long fingerprint = in.word();
            KeyState.Owner owner =
                    fingerprint == KeyHandover.OWNER.fingerprint() ? KeyHandover.OWNER : owners.get(fingerprint);
            byte[] saved = in.bytes();
            if (saved.length > 0 && fingerprint == SavedSeries.OWNER && !sameModel) {
                series = SavedSeries.read(new Unpacker(saved));
            } else if (saved.length > 0 && owner != null) {
                KeyState state = owner.fresh().get();
                state.read(new Unpacker(saved));
                episodes.cells().setObject(slot, owner.index(), state);
            }
        }
        if (!sameModel) {
            change.resume(slot, new ModelChange.Remembered(context, series), earlier);
        }
        stepper.schedule(episodes, slot, episodes.latest(slot));
        KeyMonitor monitor = stepper.emitter().monitor();
        if (monitor != null && scorer != null && episodes.index(slot) > 0) {
            monitor.setRisk(slot, scorer.probability(stepper.latest(pipeline, slot)));
        }
        return true;
    }
}
