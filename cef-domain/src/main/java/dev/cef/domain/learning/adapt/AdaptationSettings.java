package dev.cef.domain.learning.adapt;

import dev.cef.domain.fault.InputException;
import dev.cef.domain.fault.Limits;
import dev.cef.domain.language.syntax.ModelSettings;
import dev.cef.domain.language.syntax.SettingValues;
import dev.cef.domain.learning.model.TrainedModel;
import dev.cef.domain.port.Background;

/**
 * How a model is to adapt.
 *
 * @param halfLife the number of steps after which a count weighs half
 * @param limits a rebuilt model that exceeds them does not take over
 */
public record AdaptationSettings(int halfLife, Limits limits, Background background) {
    public static final int STANDARD_HALF_LIFE = 20_000;
    private static final int SHORTEST = 500;
    private static final int LONGEST = 1_000_000;

    public AdaptationSettings {
        checkHalfLife(halfLife, "the half-life");
    }

    /** Returns a valid half-life. {@code name} is what the error message calls the setting. */
    public static int checkHalfLife(long events, String name) {
        if (events < SHORTEST || events > LONGEST) {
            throw new InputException(name + ": must be from 500 to 1,000,000 events, not " + events);
        }
        return (int) events;
    }

    /** Refuses a model that cannot adapt. {@code name} is what the error message calls the model. */
    public static void check(TrainedModel model, String name) {
        ModelSettings settings = model.pattern().model();
        if (!settings.kind().isTable()) {
            throw new InputException(
                    name
                            + ": boosted trees are fitted to a whole history, so they cannot adapt; train them again from time to time, or train with --model tree");
        }
        if (!settings.kind().hasOrder()) {
            throw new InputException(name + ": the kind '" + SettingValues.word(settings.kind())
                    + "' has no contexts to count, so it cannot adapt; use --model tree, or do not adapt");
        }
        if (settings.scope() == ModelSettings.Scope.KEY) {
            throw new InputException(
                    name + ": only a model that all keys share can adapt; use --scope global, or do not adapt");
        }
    }
}
