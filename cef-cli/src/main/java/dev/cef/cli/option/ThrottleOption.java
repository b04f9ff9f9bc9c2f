package dev.cef.cli.option;

import dev.cef.application.RunPlan;
import dev.cef.domain.engine.ThrottledSink;
import dev.cef.domain.fault.Text;
import dev.cef.domain.language.syntax.SettingValues;
import dev.cef.domain.port.Emit;
import dev.cef.domain.port.ResultSink;
import picocli.CommandLine.Option;

/** The flag that thins out a key's matches and alerts. */
public final class ThrottleOption {
    @Option(
            names = "--throttle",
            paramLabel = "DURATION",
            description = "Lets through one match and one alert of a key in this much of the events' time.")
    private String duration = "0";

    /** 0 for none. */
    public long nanos() {
        return SettingValues.duration(Text.of(duration, "--throttle"));
    }

    public ResultSink before(ResultSink sink, Emit emit, RunPlan plan) {
        return ThrottledSink.of(sink, nanos(), emit, plan.pattern().time() != null);
    }
}
