package dev.cef.runtime.deployment;

import dev.cef.application.RunPlan;
import dev.cef.domain.event.Input;
import dev.cef.domain.fault.Words;
import dev.cef.domain.forecast.ForecastWindow;
import dev.cef.domain.matching.pattern.CompiledPattern;
import dev.cef.v1.DeployRequest;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What is deployed, compiled.
 *
 * @param definition with its defaults filled in, so that two that mean the same are equal
 *
 */
public record DeploymentPlan(DeployRequest definition, RunPlan run) {
    public CompiledPattern pattern() {
        return run.pattern();
    }

    public String namespace() {
        return definition.getNamespace();
    }

    public String name() {
        return pattern().definition().name();
    }

    /** Equal for two plans of which one can go on with the other's episodes. */
    long fingerprint() {
        return run.fingerprint(definition.getOptions().getEvents());
    }

    ForecastWindow window() {
        return ForecastWindow.of(pattern().definition().forecast());
    }

    double threshold() {
        return pattern().definition().forecast().threshold();
    }

    /** Whether both take an event's key and time from the same fields. */
    boolean sharesKeyAndTime(DeploymentPlan other) {
        return keyAndTime().equals(other.keyAndTime());
    }

    private List<String> keyAndTime() {
        String time = Stream.ofNullable(pattern().time()).map(Input::name).collect(Collectors.joining());
        Stream<String> names = Stream.concat(pattern().key().stream().map(Input::name), Stream.of(time));
        return names.map(name -> name.toLowerCase(Locale.ROOT)).toList();
    }

    /** What the log calls it. */
    String title() {
        return "the deployment " + Words.quote(name()) + " in " + Words.quote(namespace());
    }
}
