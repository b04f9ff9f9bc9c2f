package dev.cef.server.serve;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cef.adapters.file.cell.TextCells;
import dev.cef.cli.console.Console;
import dev.cef.cli.console.ServerFailure;
import dev.cef.cli.wiring.FileLoader;
import dev.cef.domain.fault.Limits;
import dev.cef.domain.port.Journal;
import dev.cef.domain.port.StateStore;
import dev.cef.runtime.ServiceLimits;
import dev.cef.runtime.deployment.Planner;
import dev.cef.runtime.service.DurableService;
import dev.cef.v1.DeployRequest;
import dev.cef.v1.Pattern;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class FileDeploymentTest {
    private static final class FullDisk implements StateStore {
        @Override
        public List<String> names() {
            return List.of();
        }

        @Override
        public Journal open(String name) {
            throw new UncheckedIOException(new IOException("No space left on device"));
        }

        @Override
        public void remove(String name) {}

        @Override
        public void close() {}
    }

    @Test
    void aFullDiskIsNoFaultInTheFile() {
        FileDeployment file = new FileDeployment(
                "a.yaml",
                "a",
                DeployRequest.newBuilder()
                        .setPattern(Pattern.newBuilder().setText("name: a\ndefine: {a: x > 1}\npattern: a"))
                        .build());
        Console console =
                new Console(InputStream.nullInputStream(), OutputStream.nullOutputStream(), System.err, false, false);
        try (DurableService service = new DurableService(
                new FullDisk(),
                new Planner(FileLoader.create(Limits.STANDARD).loader(), new TextCells()),
                ServiceLimits.STANDARD,
                new SimpleMeterRegistry())) {
            assertThatThrownBy(() -> file.deploy(service, console))
                    .isInstanceOf(ServerFailure.class)
                    .hasMessageContaining("disk is full");
        }
    }
}
