package dev.cef.flink.kafka;

import java.io.IOException;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.flink.api.common.JobExecutionResult;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.ExternalizedCheckpointRetention;
import org.apache.flink.configuration.StateRecoveryOptions;
import org.apache.flink.core.execution.JobClient;
import org.apache.flink.core.execution.JobListener;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.jspecify.annotations.Nullable;

/** Lets a job that is cancelled and submitted again go on from its last checkpoint. */
final class Resumption implements JobListener {
    private static final String LACKS =
            "warning: if a job of this name has run before, this one lacks its open episodes and the"
                    + " events that waited for a watermark, since ";
    private static final String REMEDY = "; to keep them, submit with -s and that job's savepoint";

    private final LastRun last;
    private final Consumer<String> log;

    private Resumption(LastRun last, Consumer<String> log) {
        this.last = last;
        this.log = log;
    }

    /** {@code fingerprint} is the pattern's. */
    static void arrange(StreamExecutionEnvironment flink, Topics topics, long fingerprint, Consumer<String> log) {
        boolean wanted = topics.startsAtCommitted()
                && flink.getConfiguration()
                        .getOptional(StateRecoveryOptions.SAVEPOINT_PATH)
                        .isEmpty();
        Optional<String> folder = flink.getConfiguration().getOptional(CheckpointingOptions.CHECKPOINTS_DIRECTORY);
        if (folder.isEmpty()) {
            if (wanted) {
                log.accept(LACKS + "the cluster has no execution.checkpointing.dir" + REMEDY);
            }
            return;
        }
        if (flink.getConfiguration()
                .getOptional(CheckpointingOptions.EXTERNALIZED_CHECKPOINT_RETENTION)
                .isEmpty()) {
            flink.getCheckpointConfig()
                    .setExternalizedCheckpointRetention(ExternalizedCheckpointRetention.RETAIN_ON_CANCELLATION);
        }
        Resumption resumption = new Resumption(
                new LastRun(folder.get(), topics.name(), Long.toHexString(fingerprint) + " " + topics.all()), log);
        flink.registerJobListener(resumption);
        if (wanted) {
            resumption.resume(flink);
        }
    }

    private void resume(StreamExecutionEnvironment flink) {
        try {
            last.checkpoint()
                    .ifPresentOrElse(
                            checkpoint -> {
                                flink.configure(
                                        new Configuration().set(StateRecoveryOptions.SAVEPOINT_PATH, checkpoint));
                                log.accept("going on from the last job's checkpoint " + checkpoint);
                            },
                            () -> log.accept(LACKS + "no checkpoint of the same pattern and topics is left" + REMEDY));
        } catch (IOException e) {
            log.accept(LACKS + "the checkpoints cannot be read from here (" + e.getMessage() + ")" + REMEDY);
        }
    }

    @Override
    public void onJobSubmitted(@Nullable JobClient job, @Nullable Throwable failure) {
        try {
            if (job != null) {
                last.replaceBy(job.getJobID());
            }
        } catch (IOException e) {
            log.accept("warning: the job could not be noted beside its checkpoints (" + e.getMessage()
                    + "); submit the next one with -s");
        }
    }

    @Override
    public void onJobExecuted(@Nullable JobExecutionResult result, @Nullable Throwable failure) {}
}
