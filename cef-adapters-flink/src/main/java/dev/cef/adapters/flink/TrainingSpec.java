package dev.cef.adapters.flink;

import dev.cef.domain.event.EventConsumer;
import dev.cef.domain.event.EventSource;
import dev.cef.domain.event.Schema;
import dev.cef.domain.fault.InputException;
import dev.cef.domain.fault.Limit;
import dev.cef.domain.fault.Limits;
import dev.cef.domain.fault.Source;
import dev.cef.domain.language.syntax.PatternDefinition;
import dev.cef.domain.learning.model.Forecaster;
import dev.cef.domain.learning.model.Model;
import dev.cef.domain.learning.model.ModelFormat;
import dev.cef.domain.learning.model.ModelMerger;
import dev.cef.domain.learning.training.Corpus;
import dev.cef.domain.learning.training.Trainer;
import dev.cef.domain.learning.training.TrainingShard;
import dev.cef.domain.matching.pattern.CompiledPattern;
import dev.cef.domain.matching.pattern.PatternCompiler;
import dev.cef.domain.port.Attachments;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What is to be learned, and each step of learning it, as a worker does it. */
record TrainingSpec(Recipe.OfPattern recipe, Training.Adjustment adjustment, List<String> fields, boolean endEpisodes)
        implements Intake.Plan {

    CompiledPattern pattern() {
        Setup setup = recipe.setup();
        PatternCompiler compiler = setup.compiler();
        PatternDefinition written = setup.patterns().parse(new Source(recipe.name(), recipe.text()), compiler.limits());
        return compiler.compile(adjustment.apply(written), Attachments.of(recipe.files()));
    }

    @Override
    public Schema first() {
        return Corpus.schema(pattern(), () -> fields);
    }

    byte[] survey(Gather.Gathered share) {
        return new TrainingShard(pattern(), source(share.events(), false), share.latest(), endEpisodes).survey();
    }

    byte[] agree(List<byte[]> surveys) {
        return TrainingShard.agree(pattern(), surveys);
    }

    byte @Nullable [] count(Gather.Gathered share) {
        CompiledPattern pattern = pattern();
        Model part = new TrainingShard(pattern, source(share.events(), false), share.latest(), endEpisodes)
                .train(share.agreed(), pattern.compiler().limits());
        return part == null ? null : recipe.setup().models().encode(part);
    }

    byte[] merge(List<byte[]> parts) {
        CompiledPattern pattern = pattern();
        Limits limits = pattern.compiler().limits();
        ModelFormat models = recipe.setup().models();
        Model sum = parts.stream()
                .map(part -> models.decode(part, recipe.name(), limits))
                .reduce(ModelMerger::merge)
                .orElseThrow(() ->
                        new InputException("there are no events to train on; check the input, and what was set aside"));
        limits.check(
                Limit.SYMBOLS,
                sum.vocabulary().symbols().size(),
                pattern.definition().pattern(),
                "use fewer features, or fewer bins");
        return runnable(sum, pattern);
    }

    byte[] trainAlone(Gather.Gathered all) {
        CompiledPattern pattern = pattern();
        Limits limits = pattern.compiler().limits();
        Corpus corpus = Corpus.record(pattern, List.of(source(all.events(), endEpisodes)), limits);
        return runnable(new Trainer(corpus, limits).train(), corpus.pattern());
    }

    /** A model that could not run is refused. */
    private byte[] runnable(Model model, CompiledPattern pattern) {
        Forecaster forecaster =
                Forecaster.of(model, pattern, recipe.name(), pattern.compiler().limits());
        return recipe.setup().models().encode(forecaster.model());
    }

    private EventSource source(List<Event> sorted, boolean ending) {
        return new EventSource() {
            @Override
            public void read(Schema schema, EventConsumer consumer) {
                Batcher batcher = new Batcher(schema, consumer::accept, late -> {
                    throw new IllegalStateException("sorted events cannot be late, but this is: " + late);
                });
                sorted.forEach(batcher::add);
                batcher.flush();
                if (ending) {
                    consumer.endEpisodes();
                }
            }

            @Override
            public List<String> fields(Schema known) {
                return fields;
            }
        };
    }
}
