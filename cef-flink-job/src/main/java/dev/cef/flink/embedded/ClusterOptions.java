package dev.cef.flink.embedded;

import dev.cef.domain.fault.Text;
import dev.cef.domain.language.syntax.SettingValues;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flag that sizes the embedded cluster. */
final class ClusterOptions {
    /** With more, a shuffle outgrows the embedded cluster's network buffers. */
    private static final int MOST = 16;

    @Option(
            names = "--parallelism",
            paramLabel = "N",
            description = "How many workers share the keys, up to 16. Default: the number of cores.")
    private @Nullable String parallelism;

    int parallelism() {
        if (parallelism == null) {
            return Math.min(MOST, Runtime.getRuntime().availableProcessors());
        }
        Text given = Text.of(parallelism, "--parallelism");
        int workers = SettingValues.integer(given, "the number of workers", 1);
        if (workers > MOST) {
            throw given.error("the embedded cluster has at most " + MOST
                    + " workers; ask for fewer, or submit the job to a real cluster");
        }
        return workers;
    }
}
