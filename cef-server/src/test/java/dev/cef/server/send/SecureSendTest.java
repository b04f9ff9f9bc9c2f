package dev.cef.server.send;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cef.server.Cef;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.Base64;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

class SecureSendTest {
    private static final String PASSWORD = "not-a-secret";

    @TempDir
    Path folder;

    @Test
    @Timeout(120)
    void itGetsThroughMutualTlsWithItsTokenAndNotWithout() throws Exception {
        KeyStore store = selfSigned();
        Path cert = pem("cert.pem", "CERTIFICATE", store.getCertificate("own").getEncoded());
        Path key = pem(
                "key.pem",
                "PRIVATE KEY",
                store.getKey("own", PASSWORD.toCharArray()).getEncoded());
        Path tokens = Cef.write(folder, "tokens", "cef-tokens 1\ndefault write the-token-of-this-test\n");
        Path token = Cef.write(folder, "token", "\uFEFFthe-token-of-this-test\r\n");
        Path wrong = Cef.write(folder, "wrong", "another-token-of-this-test");
        Path pattern = Cef.write(folder, "up.yaml", "name: up\ndefine:\n  up: x > 0\npattern: up\n");
        Path events = Cef.write(folder, "up.csv", "x\n1\n0\n2\n");
        Object[] secure = {"up", events, "--tls-ca", cert, "--tls-cert", cert, "--tls-key", key};

        try (Served server = new Served(
                folder,
                "--deploy",
                pattern,
                "--tls-cert",
                cert,
                "--tls-key",
                key,
                "--tls-client-ca",
                cert,
                "--tokens",
                tokens)) {
            assertThat(Cef.run(server.send(Served.with(secure, "--token-file", token)))
                            .records())
                    .hasSize(2);

            Cef refused = Cef.run(server.send(Served.with(secure, "--token-file", wrong)));
            refused.isRefusedWith("--token-file");
            assertThat(refused.err()).doesNotContain("token-of-this-test");

            Cef distrustful = Cef.run(server.send("up", events, "--tls", "--token-file", token, "--wait=1h"));
            assertThat(distrustful.status()).isEqualTo(1);
            assertThat(distrustful.err()).contains("certif");

            Cef nameless = Cef.run(server.send("up", events, "--tls-ca", cert, "--token-file", token, "--wait=300ms"));
            assertThat(nameless.status()).isEqualTo(1);
            assertThat(nameless.out()).isEmpty();
        }
    }

    private KeyStore selfSigned() throws Exception {
        Path store = folder.resolve("own.p12");
        Process keytool = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "keytool")
                                .toString(),
                        "-genkeypair",
                        "-alias",
                        "own",
                        "-keyalg",
                        "EC",
                        "-dname",
                        "CN=localhost",
                        "-ext",
                        "san=ip:127.0.0.1",
                        "-keystore",
                        store.toString(),
                        "-storepass",
                        PASSWORD)
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("keytool.log").toFile())
                .start();
        assertThat(keytool.waitFor()).isZero();
        return KeyStore.getInstance(store.toFile(), PASSWORD.toCharArray());
    }

    private Path pem(String name, String kind, byte[] content) {
        return Cef.write(
                folder,
                name,
                "-----BEGIN " + kind + "-----\n" + Base64.getMimeEncoder().encodeToString(content) + "\n-----END "
                        + kind + "-----\n");
    }
}
