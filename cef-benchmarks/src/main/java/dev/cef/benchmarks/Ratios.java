package dev.cef.benchmarks;

import static java.util.Objects.requireNonNull;

import java.util.Locale;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs the benchmarks, and prints CEF's speed as a ratio of its peer's. */
public final class Ratios {
    private Ratios() {}

    public static void main(String[] arguments) throws RunnerException {
        RunResult loop = run("handLoop");
        RunResult cef = run("cef");
        double ours = cef.getPrimaryResult().getScore();
        double theirs = loop.getPrimaryResult().getScore();
        System.out.printf(
                Locale.ROOT,
                "forecasting %.1f million events/s, hand-written detection %.1f: %.2f x, %.4f bytes allocated an event%n",
                ours / 1e6,
                theirs / 1e6,
                ours / theirs,
                requireNonNull(cef.getSecondaryResults().get("gc.alloc.rate.norm"))
                        .getScore());
    }

    private static RunResult run(String method) throws RunnerException {
        return new Runner(new OptionsBuilder()
                        .include("CardsBenchmark\\." + method + "$")
                        .forks(2)
                        .warmupIterations(3)
                        .warmupTime(TimeValue.seconds(1))
                        .measurementIterations(4)
                        .measurementTime(TimeValue.seconds(1))
                        .jvmArgs("-XX:+UseParallelGC")
                        .addProfiler(GCProfiler.class)
                        .shouldFailOnError(true)
                        .verbosity(VerboseMode.SILENT)
                        .build())
                .runSingle();
    }
}
