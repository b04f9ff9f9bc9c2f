package dev.cef.domain.learning.model;

import dev.cef.domain.language.syntax.ForecastSettings;
import dev.cef.domain.language.syntax.ModelSettings;
import dev.cef.domain.language.syntax.PatternDefinition;
import java.util.List;
import java.util.Map;

/** What training leaves, and what a model file holds. */
public sealed interface TrainedModel permits TableModel, BoostedModel {
    /** With the features and settings that training was given or chose. */
    PatternDefinition pattern();

    /** The content of those that the pattern names. */
    Map<String, String> files();

    /** The names of those that it needs. */
    List<String> plugins();

    TrainedModel withSettings(ForecastSettings forecast, ModelSettings model);
}
