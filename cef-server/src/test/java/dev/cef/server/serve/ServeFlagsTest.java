package dev.cef.server.serve;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cef.runtime.ServiceLimit;
import dev.cef.runtime.ServiceLimits;
import dev.cef.server.Cef;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Each of these is refused before anything listens. */
@Timeout(60)
class ServeFlagsTest {
    @TempDir
    Path folder;

    @Test
    void faultyFlagsAndFilesAreRefusedBeforeTheStateIsTouched() {
        Path good = Cef.write(folder, "a.yaml", "define: {a: x > 1}\npattern: a");
        Path twin = Cef.write(folder, "b.yaml", "name: a\ndefine: {a: x > 2}\npattern: a");
        serve("--port=70000").isRefusedWith("--port", "no port");
        serve("--max-streams=0").isRefusedWith("--max-streams", "at least 1");
        serve("--max-live-keys=3000000000").isRefusedWith("--max-live-keys", "at most");
        serve("--lateness=soon").isRefusedWith("--lateness", "not a duration");
        serve("--zone=Mars").isRefusedWith("--zone");
        serve("--tokens", folder.resolve("none")).isRefusedWith("--tokens", "does not exist");
        serve("--deploy", Cef.write(folder, "bad.yaml", "define: {a: x >}\npattern: a"))
                .isRefusedWith("bad.yaml:1:");
        serve("--deploy", good, "--deploy", twin).isRefusedWith("a.yaml", "b.yaml", "both named 'a'");
        assertThat(folder.resolve("state")).doesNotExist();
    }

    @Test
    void aPortInUseIsRefusedByItsFlag() throws IOException {
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
            serve("--port=" + taken.getLocalPort()).isRefusedWith("--port: cannot listen on 127.0.0.1:");
            serve("--metrics-port=" + taken.getLocalPort()).isRefusedWith("--metrics-port: cannot listen");
        }
    }

    @Test
    void helpShowsTheLimitsInForce() {
        String help = Cef.run("serve", "--help").succeeds().out().replaceAll("\\s+", " ");
        for (ServiceLimit limit : ServiceLimit.values()) {
            assertThat(help)
                    .containsPattern(limit.flag() + "[= ]N [^-]*Default: " + ServiceLimits.STANDARD.get(limit) + "\\.");
        }
    }

    @Test
    void aFileIsNoStateFolder() {
        Cef.write(folder, "state", "");
        serve().isRefusedWith("--state needs a folder");
    }

    private Cef serve(Object... flags) {
        return Cef.run(
                Stream.concat(Stream.of("serve", "--port=0", "--state", folder.resolve("state")), Stream.of(flags))
                        .toArray());
    }
}
