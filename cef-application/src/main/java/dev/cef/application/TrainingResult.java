package dev.cef.application;

import dev.cef.domain.language.syntax.AutoFeatures;
import dev.cef.domain.learning.model.TrainedModel;
import dev.cef.domain.learning.training.Corpus;
import java.util.List;

/** A model that was just trained or updated, and the size of the history that went into it. */
public record TrainingResult(Loader loader, TrainedModel model, Corpus corpus, boolean updated) {

    /** Makes the model ready to run. One that could not run is refused, and errors call it by {@code name}. */
    public LoadedModel load(String name) {
        return loader.load(model, corpus.pattern(), name);
    }

    /** The content of a model file, for a caller that goes on to load it. To store it, use that of {@link #load}. */
    public byte[] toBytes() {
        return loader.encode(model);
    }

    public long events() {
        return corpus.timeline().events();
    }

    public long episodes() {
        return corpus.timeline().history().episodes();
    }

    public long matches() {
        return corpus.timeline().matches();
    }

    /** How many of the model's features {@code features: auto} found. */
    public int foundFeatures() {
        return AutoFeatures.found(model.pattern()).size();
    }

    /**
     * Reasons to doubt the model. Each front end words two parts in its own terms, and may leave either empty.
     *
     * @param where names the events, as in " in the history"
     * @param remedy ends the warning, as in "; check it against the events"
     */
    public List<String> warnings(String where, String remedy) {
        return matches() == 0 && !updated
                ? List.of("the pattern never matched" + where + ", so the forecasts rest on no example" + remedy)
                : List.of();
    }
}
