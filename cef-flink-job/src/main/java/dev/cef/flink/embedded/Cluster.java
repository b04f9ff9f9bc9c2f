package dev.cef.flink.embedded;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.apache.flink.client.deployment.executors.LocalExecutor;
import org.apache.flink.client.deployment.executors.LocalExecutorFactory;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.CoreOptions;
import org.apache.flink.configuration.DeploymentOptions;
import org.apache.flink.configuration.JobManagerOptions;
import org.apache.flink.configuration.PipelineOptions;
import org.apache.flink.configuration.RestOptions;
import org.apache.flink.configuration.RestartStrategyOptions;
import org.apache.flink.configuration.TaskManagerOptions;
import org.apache.flink.configuration.WebOptions;
import org.apache.flink.core.execution.PipelineExecutor;
import org.apache.flink.core.execution.PipelineExecutorFactory;
import org.apache.flink.core.execution.PipelineExecutorServiceLoader;
import org.apache.flink.runtime.minicluster.MiniCluster;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.util.FileUtils;

/** A Flink cluster within this process, which listens on loopback alone. It starts with its job. */
final class Cluster implements AutoCloseable {
    private static final String LOOPBACK = "127.0.0.1";

    private final StreamExecutionEnvironment flink;
    private final List<MiniCluster> started = new ArrayList<>();
    private final Path uploads = Path.of(System.getProperty("java.io.tmpdir"), "cef-flink-" + UUID.randomUUID());
    private boolean closed;

    Cluster(int parallelism) {
        Configuration settings = new Configuration()
                .set(DeploymentOptions.TARGET, LocalExecutor.NAME)
                .set(DeploymentOptions.ATTACHED, true)
                .set(CoreOptions.DEFAULT_PARALLELISM, parallelism)
                // The input cannot be read twice.
                .set(RestartStrategyOptions.RESTART_STRATEGY, "none")
                .set(PipelineOptions.OBJECT_REUSE, true)
                .set(JobManagerOptions.ADDRESS, LOOPBACK)
                .set(JobManagerOptions.BIND_HOST, LOOPBACK)
                .set(TaskManagerOptions.HOST, LOOPBACK)
                .set(TaskManagerOptions.BIND_HOST, LOOPBACK)
                .set(RestOptions.ADDRESS, LOOPBACK)
                .set(RestOptions.BIND_ADDRESS, LOOPBACK)
                .set(RestOptions.BIND_PORT, "0")
                .set(WebOptions.TMP_DIR, uploads.toString())
                .set(WebOptions.SUBMIT_ENABLE, false);
        flink = new StreamExecutionEnvironment(new Executors(), settings, Cluster.class.getClassLoader());
    }

    StreamExecutionEnvironment flink() {
        return flink;
    }

    /** Waits until the cluster has removed its temporary files, which Flink's own local environment does not. */
    @Override
    public synchronized void close() {
        closed = true;
        started.forEach(
                cluster -> cluster.closeAsync().exceptionally(failure -> null).join());
        FileUtils.deleteDirectoryQuietly(uploads.toFile());
    }

    private synchronized MiniCluster keep(MiniCluster cluster) {
        if (closed) {
            throw new IllegalStateException("the cluster was closed before its job started");
        }
        started.add(cluster);
        return cluster;
    }

    private final class Executors extends LocalExecutorFactory implements PipelineExecutorServiceLoader {
        @Override
        public PipelineExecutorFactory getExecutorFactory(Configuration settings) {
            return this;
        }

        @Override
        public Stream<String> getExecutorNames() {
            return Stream.of(getName());
        }

        @Override
        public PipelineExecutor getExecutor(Configuration settings) {
            return LocalExecutor.createWithFactory(settings, shape -> keep(new MiniCluster(shape)));
        }
    }
}
