package dev.cef.api;

import dev.cef.adapters.file.output.OutputFile;
import dev.cef.application.LoadedModel;
import dev.cef.application.Loader;
import dev.cef.application.RunPlan;
import dev.cef.domain.fault.InputException;
import dev.cef.domain.fault.Text;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/** A trained pattern, ready to forecast. Immutable, and safe to share among any number of runs. */
public final class Model {
    private final Loader loader;
    private final LoadedModel loaded;
    private final CefOptions options;
    private final List<String> warnings;

    Model(Loader loader, LoadedModel loaded, CefOptions options, List<String> warnings) {
        this.loader = loader;
        this.loaded = loaded;
        this.options = options;
        this.warnings = List.copyOf(warnings);
    }

    /** The pattern that it was trained with. */
    public Pattern pattern() {
        return new Pattern(loader, loaded.pattern(), options);
    }

    /** What training met, such as rows that were rejected. A loaded model has none. */
    public List<String> warnings() {
        return warnings;
    }

    /** A copy with one key of the pattern's {@code forecast} block changed, as in {@code with("within", "15m")}. */
    public Model with(String setting, String value) {
        return CefException.guard(() -> {
            LoadedModel changed = loaded.with(pattern -> pattern.withSettings(
                    pattern.forecast().with(Text.of(setting, setting), Text.of(value, setting)), pattern.model()));
            return new Model(loader, changed, options, warnings);
        });
    }

    /** Writes a model file, which the command line and the server read too. If that fails, an older file stays. */
    public void save(Path file) {
        try {
            OutputFile.check(file, List.of());
            OutputFile.write(file, toBytes());
        } catch (InputException | UncheckedIOException e) {
            throw CefException.of(e);
        }
    }

    /** The content of a model file. */
    public byte[] toBytes() {
        return loaded.toBytes();
    }

    /** Starts a run. A match comes before its event's forecast, and one on {@code $} after it. */
    public Run forecast(Emit emit, Consumer<? super Match> matches, Consumer<? super Forecast> forecasts) {
        return new Run(RunPlan.forecasting(loaded), emit, options, matches, forecasts);
    }
}
