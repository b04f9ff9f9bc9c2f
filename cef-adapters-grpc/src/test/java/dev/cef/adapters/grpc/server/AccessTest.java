package dev.cef.adapters.grpc.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cef.v1.ForecastingGrpc;
import dev.cef.v1.ListRequest;
import io.grpc.Channel;
import io.grpc.ChannelCredentials;
import io.grpc.Status.Code;
import io.grpc.TlsChannelCredentials;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AccessTest {
    private static final String PASSWORD = "for-tests";

    @TempDir
    static Path folder;

    /** An authority, a server and a client that it signed, and a stranger that takes the authority's name. */
    @BeforeAll
    static void makeCertificates() throws Exception {
        keytool("ca", "CN=ca", "-ext", "bc:c");
        keytool("server", "CN=server", "-signer", "ca", "-ext", "san=ip:127.0.0.1");
        keytool("client", "CN=client", "-signer", "ca");
        keytool("stranger", "CN=ca");
        KeyStore store = KeyStore.getInstance(folder.resolve("store").toFile(), PASSWORD.toCharArray());
        for (String name : Collections.list(store.aliases())) {
            Files.writeString(
                    cert(name), pem("CERTIFICATE", store.getCertificate(name).getEncoded()));
            Files.writeString(
                    key(name),
                    pem(
                            "PRIVATE KEY",
                            store.getKey(name, PASSWORD.toCharArray()).getEncoded()));
        }
        Files.writeString(folder.resolve("tokens"), "cef-tokens 1\n* read token-0123456789");
    }

    /** Nothing is bound here. */
    @Test
    void anAddressBeyondLoopbackNeedsTlsAndAuthenticationOrInsecure() {
        Path tokens = folder.resolve("tokens");
        for (String host : List.of("0.0.0.0", "::")) {
            for (Access.Settings settings : List.of(
                    new Access.Settings(host, null, null, null, null, false),
                    new Access.Settings(host, null, null, null, tokens, false),
                    new Access.Settings(host, cert("server"), key("server"), null, null, false))) {
                assertThatThrownBy(() -> new Access(settings)).hasMessageContainingAll("not a loopback", "--insecure");
            }
            assertThat(new Access(new Access.Settings(host, null, null, null, null, true)).exposed())
                    .isTrue();
            assertThat(new Access(new Access.Settings(host, cert("server"), key("server"), null, tokens, false))
                            .exposed())
                    .isFalse();
            assertThat(new Access(new Access.Settings(host, cert("server"), key("server"), cert("ca"), null, false))
                            .exposed())
                    .isFalse();
        }
        assertThat(new Access(new Access.Settings("::1", null, null, null, null, false)).show(5))
                .isEqualTo("[::1]:5");
    }

    @Test
    void tlsTurnsAwayPlainTextAndStillAsksForTheToken() throws IOException {
        try (Loopback loopback = new Loopback(access(cert("server"), key("server"), null, folder.resolve("tokens")))) {
            Channel secure = loopback.channel(trusting().build());
            assertThat(list(Loopback.with(secure, "Bearer token-0123456789"))).isEqualTo(Code.OK);
            assertThat(list(secure)).isEqualTo(Code.UNAUTHENTICATED);
            assertThat(list(Loopback.with(loopback.channel(), "Bearer token-0123456789")))
                    .isEqualTo(Code.UNAVAILABLE);
        }
    }

    @Test
    void mutualTlsLetsInOnlyWhomTheAuthoritySigned() throws IOException {
        try (Loopback loopback = new Loopback(access(cert("server"), key("server"), cert("ca"), null))) {
            assertThat(list(loopback.channel(trusting().build()))).isNotEqualTo(Code.OK);
            assertThat(list(loopback.channel(as("stranger")))).isNotEqualTo(Code.OK);
            assertThat(loopback.seen).isEmpty();
            assertThat(list(loopback.channel(as("client")))).isEqualTo(Code.OK);
        }
    }

    @Test
    void metricsAskForTheSameCertificates() throws Exception {
        try (MetricsServer server = new MetricsServer(access(cert("server"), key("server"), cert("ca"), null), 0)) {
            Tls client = Tls.read(cert("client"), key("client"), cert("ca"));
            assertThat(scrape(server, client.context())).contains("jvm_memory");
            assertThatThrownBy(() -> scrape(server, new Tls(null, client.clients()).context()))
                    .isInstanceOf(IOException.class);
            assertThatThrownBy(() -> scrape(
                            server,
                            Tls.read(cert("stranger"), key("stranger"), cert("ca"))
                                    .context()))
                    .isInstanceOf(IOException.class);
        }
    }

    @Test
    void wrongFilesAreRefusedByTheirFlag() throws IOException {
        Path cut = Files.writeString(
                folder.resolve("cut"), Files.readString(cert("server")).substring(0, 200));
        assertThatThrownBy(() -> access(cert("server"), null, null, null)).hasMessageContaining("--tls-key is missing");
        assertThatThrownBy(() -> access(null, null, cert("ca"), null)).hasMessageContaining("--tls-cert is missing");
        assertThatThrownBy(() -> access(cert("server"), key("client"), null, null))
                .hasMessageContainingAll("--tls-key", "not the key");
        assertThatThrownBy(() -> access(key("server"), key("server"), null, null))
                .hasMessageContainingAll("--tls-cert", "no certificate");
        assertThatThrownBy(() -> access(cert("server"), cert("server"), null, null))
                .hasMessageContainingAll("--tls-key", "openssl pkcs8");
        assertThatThrownBy(() -> access(cert("server"), key("server"), cut, null))
                .hasMessageContainingAll("--tls-client-ca", "cut short");
    }

    private static String scrape(MetricsServer server, SSLContext context) throws Exception {
        return HttpClient.newBuilder()
                .proxy(HttpClient.Builder.NO_PROXY)
                .sslContext(context)
                .build()
                .send(
                        HttpRequest.newBuilder(URI.create("https://127.0.0.1:" + server.port() + "/metrics"))
                                .build(),
                        HttpResponse.BodyHandlers.ofString())
                .body();
    }

    private static Access access(
            @Nullable Path cert, @Nullable Path key, @Nullable Path authority, @Nullable Path tokens) {
        return new Access(new Access.Settings("127.0.0.1", cert, key, authority, tokens, false));
    }

    private static Code list(Channel channel) {
        return Loopback.call(channel, ForecastingGrpc.getListMethod(), ListRequest.getDefaultInstance())
                .getCode();
    }

    private static TlsChannelCredentials.Builder trusting() throws IOException {
        return TlsChannelCredentials.newBuilder().trustManager(cert("ca").toFile());
    }

    private static ChannelCredentials as(String name) throws IOException {
        return trusting().keyManager(cert(name).toFile(), key(name).toFile()).build();
    }

    private static Path cert(String name) {
        return folder.resolve(name + ".crt");
    }

    private static Path key(String name) {
        return folder.resolve(name + ".key");
    }

    private static String pem(String label, byte[] bytes) {
        return "-----BEGIN " + label + "-----\n" + Base64.getMimeEncoder().encodeToString(bytes) + "\n-----END " + label
                + "-----\n";
    }

    private static void keytool(String alias, String subject, String... more) throws Exception {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString(),
                "-J-XX:TieredStopAtLevel=1",
                "-genkeypair",
                "-keyalg",
                alias.equals("server") ? "RSA" : "EC",
                "-alias",
                alias,
                "-dname",
                subject,
                "-startdate",
                "-1d",
                "-keystore",
                folder.resolve("store").toString(),
                "-storepass",
                PASSWORD));
        command.addAll(List.of(more));
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
    }
}
