package dev.cef.server.send;

import dev.cef.adapters.grpc.client.CefClient;
import dev.cef.domain.fault.InputException;
import dev.cef.domain.fault.Text;
import dev.cef.domain.fault.Words;
import dev.cef.domain.language.syntax.SettingValues;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say how to reach a server. No flag takes the token itself, which others could then see. */
public final class ConnectionOptions {
    @Option(
            names = "--to",
            required = true,
            paramLabel = "HOST:PORT",
            description = "Required. Where 'cef serve' listens.")
    private String address = "";

    @Option(
            names = "--token-file",
            paramLabel = "FILE",
            description = "Holds the token. Default: the variable CEF_TOKEN.")
    private @Nullable Path tokenFile;

    @Option(names = "--tls", description = "Uses TLS, and trusts the authorities that Java does.")
    private boolean tls;

    @Option(names = "--tls-ca", paramLabel = "PEM", description = "Uses TLS, and trusts just these certificates.")
    private @Nullable Path authorities;

    @Option(names = "--tls-cert", paramLabel = "PEM", description = "This client's certificate, for mutual TLS.")
    private @Nullable Path certificate;

    @Option(names = "--tls-key", paramLabel = "PEM", description = "Its private key, as unencrypted PKCS #8.")
    private @Nullable Path key;

    @Option(names = "--insecure", description = "Lets the token go to another machine without TLS.")
    private boolean insecure;

    @Option(
            names = "--wait",
            paramLabel = "DURATION",
            description = "How long to wait for a server that is away. Default: 1m.")
    private String patience = "1m";

    public String address() {
        return address;
    }

    public List<Path> files() {
        return Stream.of(tokenFile, authorities, certificate, key)
                .filter(Objects::nonNull)
                .toList();
    }

    public CefClient client() {
        CefClient.Builder builder;
        try {
            builder = CefClient.to(address);
        } catch (IllegalArgumentException e) {
            throw new InputException("--to: " + e.getMessage(), e);
        }
        builder.patience(Duration.ofNanos(SettingValues.duration(Text.of(patience, "--wait"))));
        addToken(builder);
        addCertificates(builder);
        try {
            return builder.build();
        } catch (IllegalStateException e) {
            throw new InputException(
                    "--to: " + e.getMessage() + "; add --tls or --tls-ca, or allow it with --insecure", e);
        } catch (IllegalArgumentException e) {
            throw new InputException(
                    "--tls-ca, --tls-cert or --tls-key: " + e.getMessage()
                            + "; give PEM files, the key as unencrypted PKCS #8",
                    e);
        }
    }

    private void addToken(CefClient.Builder builder) {
        try {
            String token = tokenFile == null
                    ? Objects.requireNonNullElse(System.getenv("CEF_TOKEN"), "")
                    : new String(Files.readAllBytes(tokenFile), StandardCharsets.UTF_8).replace("\uFEFF", "");
            if (tokenFile != null || !token.isBlank()) {
                builder.token(token.strip());
            }
        } catch (IOException e) {
            throw new InputException(
                    "--token-file: cannot read " + Words.plain(String.valueOf(tokenFile))
                            + "; name a file that holds the token",
                    e);
        } catch (IllegalArgumentException e) {
            throw new InputException(
                    (tokenFile == null ? "CEF_TOKEN: " : "--token-file: ") + e.getMessage()
                            + "; put the token alone there",
                    e);
        }
        if (insecure) {
            builder.allowTokenInClear();
        }
    }

    private void addCertificates(CefClient.Builder builder) {
        if ((certificate == null) != (key == null)) {
            throw new InputException("--tls-cert and --tls-key go together; give both");
        }
        try {
            if (tls) {
                builder.tls();
            }
            if (authorities != null) {
                builder.trust(authorities);
            }
            if (certificate != null && key != null) {
                builder.certificate(certificate, key);
            }
        } catch (IOException e) {
            throw new InputException("cannot read " + e.getMessage() + "; check --tls-ca, --tls-cert and --tls-key", e);
        }
    }
}
