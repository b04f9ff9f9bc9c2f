package dev.cef.domain.learning.training;

import static java.util.Objects.requireNonNull;

import dev.cef.domain.event.EventSource;
import dev.cef.domain.fault.Limits;
import dev.cef.domain.language.syntax.ModelSettings;
import dev.cef.domain.learning.model.TableForecaster;
import dev.cef.domain.learning.model.TableModel;
import dev.cef.domain.matching.alphabet.Binning;
import dev.cef.domain.matching.pattern.CompiledPattern;
import dev.cef.domain.matching.pipeline.Pipeline;
import dev.cef.domain.matching.pipeline.Stepper;
import dev.cef.domain.packed.Packer;
import dev.cef.domain.packed.Unpacker;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * All events of some of a stream's keys. The models of the shards add up, by {@code ModelMerger}, to that of the stream, once
 * the shards have agreed on what depends on all keys: the bins, and the time of the last step. The bytes that they
 * exchange last for one training, and are never stored.
 *
 * @param events in order of time; they must not end the episodes themselves
 * @param streamTime that of the latest event of any shard
 */
public record TrainingShard(CompiledPattern pattern, EventSource events, long streamTime, boolean endEpisodes) {
    /** False where training searches or fits the history in its order, across keys. */
    public static boolean addsUp(CompiledPattern pattern) {
        ModelSettings settings = pattern.definition().model();
        return settings.kind().isTable()
                && !pattern.seeksFeatures()
                && settings.order() != ModelSettings.AUTO
                && settings.kind() != ModelSettings.Kind.HMM;
    }

    /** Without stages and {@code where}, the last step is the last event. */
    public static boolean needsSurvey(CompiledPattern pattern) {
        return !pattern.stages().isEmpty()
                || pattern.events().where() != null
                || pattern.features().stream().anyMatch(feature -> feature.binning() == null);
    }

    /** What this shard has to say, for {@link #agree}. */
    public byte[] survey() {
        TableForecaster.check(pattern);
        Surveyor surveyor = new Surveyor(new BinFitter(pattern.features()));
        run(surveyor);
        Packer out = new Packer().word(surveyor.lastStep);
        surveyor.fitter.write(out);
        return out.take();
    }

    /** From the surveys of all shards, to what each needs to {@link #train}. */
    public static byte[] agree(CompiledPattern pattern, List<byte[]> surveys) {
        BinFitter fitter = new BinFitter(pattern.features());
        long lastStep = Long.MIN_VALUE;
        for (byte[] survey : surveys) {
            Unpacker in = new Unpacker(survey);
            lastStep = Math.max(lastStep, in.word());
            fitter.add(in);
        }
        Packer out = new Packer().word(lastStep);
        for (Binning binning : fitter.binnings()) {
            out.count(binning.bounds().size());
            if (binning instanceof Binning.Cuts cuts) {
                Arrays.stream(cuts.cuts()).forEach(out::number);
            } else if (binning instanceof Binning.Categories categories) {
                categories.values().forEach(out::text);
            }
        }
        return out.take();
    }

    /**
     * Gives null if the shard has no step.
     *
     * @param agreed null unless the pattern {@link #needsSurvey}
     */
    public @Nullable TableModel train(byte @Nullable [] agreed, Limits limits) {
        Unpacker in = agreed == null ? null : new Unpacker(agreed);
        long lastStep = in == null ? streamTime : in.word();
        List<Binning> binnings = new ArrayList<>();
        for (Binning form : new BinFitter(pattern.features()).binnings()) {
            binnings.add(in == null ? form : read(form, in));
        }
        SymbolRecorder recorder = new SymbolRecorder(pattern, binnings, limits);
        HistoryWriter writer = new HistoryWriter(pattern, recorder);
        run(writer);
        SymbolHistory history = writer.history();
        if (history.size() == 0) {
            return null;
        }
        history.endStretch(lastStep);
        return new Trainer(new Corpus(pattern, recorder.finish(history, writer.sawEnd()), history), limits).train();
    }

    private static Binning read(Binning form, Unpacker in) {
        IntStream bounds = IntStream.range(0, in.size());
        if (form instanceof Binning.Cuts) {
            return new Binning.Cuts(bounds.mapToDouble(bound -> in.number()).toArray());
        }
        return form instanceof Binning.Categories
                ? new Binning.Categories(
                        bounds.mapToObj(bound -> requireNonNull(in.text())).toList())
                : form;
    }

    private void run(Stepper stepper) {
        Pipeline pipeline = new Pipeline(pattern, pattern.featureTerms(), List.of(), stepper);
        events.read(pipeline.schema(), pipeline);
        pipeline.advanceTo(streamTime);
        if (endEpisodes) {
            pipeline.endEpisodes();
        }
    }

    private static final class Surveyor implements Stepper {
        private final BinFitter fitter;
        private long lastStep = Long.MIN_VALUE;

        Surveyor(BinFitter fitter) {
            this.fitter = fitter;
        }

        @Override
        public void step(Pipeline pipeline, int from, int to) {
            fitter.step(pipeline, from, to);
            for (int row = from; row < to; row++) {
                lastStep = Math.max(lastStep, pipeline.rows().batch().times()[row]);
            }
        }

        @Override
        public void end(Pipeline pipeline, int slot, long time, boolean closed) {
            lastStep = Math.max(lastStep, time);
        }
    }
}
