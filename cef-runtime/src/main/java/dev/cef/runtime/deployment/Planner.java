package dev.cef.runtime.deployment;

import dev.cef.application.LoadedModel;
import dev.cef.application.Loader;
import dev.cef.application.RunPlan;
import dev.cef.domain.event.live.LatenessPolicy;
import dev.cef.domain.fault.Source;
import dev.cef.domain.fault.Words;
import dev.cef.domain.learning.adapt.AdaptationSettings;
import dev.cef.domain.matching.pattern.CompiledPattern;
import dev.cef.domain.port.Attachments;
import dev.cef.domain.port.CellFormat;
import dev.cef.runtime.CallException;
import dev.cef.runtime.Subscription;
import dev.cef.v1.DeployOptions;
import dev.cef.v1.DeployRequest;
import dev.cef.v1.Pattern;
import dev.cef.v1.TrainStart;
import java.util.List;

/** Compiles what clients send. A pattern gets just the files that came with it, and the server's own plugins. */
public record Planner(Loader loader, CellFormat cells, List<Subscription> subscriptions) {
    private static final int LONGEST_NAME = 256;

    /** What messages call a pattern, and so the name of one that has none. */
    private static final String UNNAMED = "(pattern)";

    /** For a server with no webhooks. */
    public Planner(Loader loader, CellFormat cells) {
        this(loader, cells, List.of());
    }

    public static String namespace(String given) {
        return given.isEmpty() ? "default" : given;
    }

    public static void checkName(String what, String name) {
        if (name.length() > LONGEST_NAME || !Words.plain(name).equals(name)) {
            throw CallException.invalid("cannot use the " + what + " " + Words.quote(name) + "; give at most "
                    + LONGEST_NAME + " characters, and no control codes");
        }
    }

    /** The request with its defaults filled in, as a plan holds it. */
    public DeployRequest definition(DeployRequest request) {
        CallException.checkKnown(request);
        checkName("namespace", request.getNamespace());
        return request.toBuilder()
                .setNamespace(namespace(request.getNamespace()))
                .setOptions(settled(request.getOptions()))
                .clearCandidate()
                .build();
    }

    public DeploymentPlan plan(DeployRequest request) {
        DeployRequest definition = definition(request);
        if (request.hasPattern() && request.getOptions().getAdapt()) {
            throw CallException.invalid(
                    "a pattern alone only detects, so it cannot adapt; deploy a model, or unset adapt");
        }
        if (request.hasPattern()
                && (request.getCandidate() || request.getOptions().hasThreshold())) {
            throw CallException.invalid(
                    "a pattern alone only detects, so it has no threshold and can be no candidate; give a model");
        }
        RunPlan run = switch (request.getSourceCase()) {
            case PATTERN -> RunPlan.detecting(compile(request.getPattern(), request.getOptions()));
            case MODEL -> {
                DeployOptions options = definition.getOptions();
                LoadedModel model = loader.load(
                        request.getModel().toByteArray(),
                        "the model",
                        trained -> options.hasThreshold()
                                ? trained.withSettings(
                                        trained.forecast().with("threshold", Words.number(options.getThreshold())),
                                        trained.model())
                                : trained);
                yield options.getAdapt() ? RunPlan.adapting(model, options.getHalfLife()) : RunPlan.forecasting(model);
            }
            case SOURCE_NOT_SET -> throw CallException.invalid("there is nothing to deploy; set pattern or model");
        };
        DeploymentPlan plan = new DeploymentPlan(definition, run);
        if (plan.name().equals(UNNAMED) || plan.name().isBlank()) {
            throw CallException.invalid(
                    "the pattern has no name to be deployed under; add a line such as 'name: my-pattern'");
        }
        checkName("name", plan.name());
        return plan;
    }

    /** The pattern of a Train call. Options that are for its model are checked now, and not after the training. */
    public DeploymentPlan planTraining(TrainStart start) {
        CallException.checkKnown(start);
        if (start.getUse() == TrainStart.Use.UNRECOGNIZED) {
            throw CallException.invalid(
                    "unknown use " + start.getUseValue() + "; give USE_DEPLOY, USE_CANDIDATE or USE_RETURN");
        }
        return plan(DeployRequest.newBuilder()
                .setNamespace(start.getNamespace())
                .setPattern(start.getPattern())
                .setOptions(settled(start.getOptions()).toBuilder()
                        .clearAdapt()
                        .clearHalfLife()
                        .clearThreshold())
                .build());
    }

    public CellFormat.Reader reader(DeploymentPlan plan) {
        DeployOptions options = plan.definition().getOptions();
        String zone =
                options.getZone().isEmpty() ? plan.pattern().definition().zone().getId() : options.getZone();
        return cells.reader(options.getTimeFormat(), zone);
    }

    private CompiledPattern compile(Pattern pattern, DeployOptions options) {
        CallException.checkKnown(pattern);
        return loader.inZone(cells.reader("", options.getZone()).zone())
                .compile(new Source(UNNAMED, pattern.getText()), Attachments.of(pattern.getFilesMap()));
    }

    private DeployOptions settled(DeployOptions options) {
        CallException.checkKnown(options);
        if (options.getLatenessNanos() < 0 || options.getMaxJumpNanos() < 0) {
            throw CallException.invalid("lateness_nanos and max_jump_nanos cannot be negative; give 0 or more");
        }
        if (!(options.getThreshold() >= 0 && options.getThreshold() <= 1)) {
            throw CallException.invalid(
                    "the threshold is " + options.getThreshold() + "; give a probability from 0 to 1");
        }
        if (!options.getAdapt() && options.getHalfLife() != 0) {
            throw CallException.invalid("only a model that adapts has a half_life; set adapt too");
        }
        int halfLife = options.getHalfLife() == 0
                ? AdaptationSettings.STANDARD_HALF_LIFE
                : AdaptationSettings.checkHalfLife(Integer.toUnsignedLong(options.getHalfLife()), "half_life");
        // Refuses a wrong format or zone.
        cells.reader(options.getTimeFormat(), options.getZone());
        return options.toBuilder()
                .setMaxJumpNanos(
                        options.hasMaxJumpNanos() ? options.getMaxJumpNanos() : LatenessPolicy.STANDARD.maxJump())
                .setHalfLife(options.getAdapt() ? halfLife : 0)
                .clearDropEpisodes()
                .build();
    }
}
