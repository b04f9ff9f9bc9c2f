package dev.cef.application;

import dev.cef.domain.engine.history.LearnedModel;
import dev.cef.domain.language.syntax.AutoFeatures;
import dev.cef.domain.learning.model.BoostedForecaster;
import dev.cef.domain.learning.model.TableForecaster;
import java.util.ArrayList;
import java.util.List;

/**
 * A model that was just trained or updated, and the size of the history that went into it.
 *
 * @param sampling a warning if only a sample of the events was used
 */
public record TrainingResult(Loader loader, LearnedModel learned, List<String> sampling, boolean updated) {
    /** Errors call it by {@code name}. */
    public LoadedModel load(String name) {
        return new LoadedModel(loader, learned.forecaster().compact(name), name);
    }

    /** The content of a model file. */
    public byte[] toBytes() {
        return loader.encode(learned.forecaster().model());
    }

    public long events() {
        return learned.events();
    }

    public long episodes() {
        return learned.episodes();
    }

    public long matches() {
        return learned.matches();
    }

    /** For {@code kind: auto}, a sentence on which kind was chosen and why; else empty. */
    public String choice() {
        return learned.choice();
    }

    /** How many of the model's features {@code features: auto} found. */
    public int foundFeatures() {
        return learned.forecaster() instanceof BoostedForecaster boosted
                ? boosted.ranking().size()
                : AutoFeatures.found(learned.forecaster().model().pattern()).size();
    }

    /**
     * Reasons to doubt the model. Each front end words two parts in its own terms, and may leave either empty.
     *
     * @param where names the events, as in " in the history"
     * @param remedy ends the warning, as in "; check it against the events"
     */
    public List<String> warnings(String where, String remedy) {
        List<String> warnings = new ArrayList<>(sampling);
        if (matches() == 0 && !updated) {
            warnings.add("the pattern never matched" + where + ", so the forecasts rest on no example" + remedy);
        }
        if (learned.forecaster() instanceof TableForecaster table) {
            warnings.addAll(TableForecaster.blindSpots(table.pattern()));
        }
        return warnings;
    }
}
