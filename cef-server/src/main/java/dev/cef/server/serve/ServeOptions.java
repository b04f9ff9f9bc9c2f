package dev.cef.server.serve;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags of {@code cef serve}. */
public final class ServeOptions {
    @Option(
            names = "--port",
            required = true,
            paramLabel = "N",
            description = "Required. Where to listen; 0 takes a free port.")
    int port;

    @Option(
            names = "--state",
            required = true,
            paramLabel = "DIR",
            description = "Required. The folder that keeps deployments and their state. It is created if need be.")
    Path state = Path.of("");

    @Option(
            names = "--deploy",
            paramLabel = "PATTERN_OR_MODEL",
            description = "Deploys this file, unless it is deployed already. May be given more than once.")
    List<Path> deploy = new ArrayList<>();

    @Option(names = "--namespace", paramLabel = "NAME", description = "The namespace for --deploy. Default: default.")
    String namespace = "";

    @Mixin
    final DeployFlags deploying = new DeployFlags();

    @Option(
            names = "--host",
            paramLabel = "ADDRESS",
            description = "Default: 127.0.0.1. Beyond loopback it needs TLS and authentication, or --insecure.")
    String host = "127.0.0.1";

    @Option(names = "--tls-cert", paramLabel = "FILE", description = "The server's certificate and its chain, as PEM.")
    @Nullable
    Path tlsCert;

    @Option(names = "--tls-key", paramLabel = "FILE", description = "Its private key, as unencrypted PKCS #8 PEM.")
    @Nullable
    Path tlsKey;

    @Option(
            names = "--tls-client-ca",
            paramLabel = "FILE",
            description = "Lets in only clients whose certificate one of these has signed.")
    @Nullable
    Path tlsClientCa;

    @Option(
            names = "--tokens",
            paramLabel = "FILE",
            description =
                    "Asks for bearer tokens. The file has the line 'cef-tokens 1', then lines of NAMESPACE read|write|admin TOKEN.")
    @Nullable
    Path tokens;

    @Option(names = "--insecure", description = "Allows any address without TLS or authentication.")
    boolean insecure;

    @Option(
            names = "--metrics-port",
            paramLabel = "N",
            description = "Serves Prometheus metrics at /metrics, with the same address, TLS and tokens.")
    @Nullable
    Integer metricsPort;

    @Option(
            names = "--http-port",
            paramLabel = "N",
            description = "Serves the live page and HTTP, with the same address, TLS, tokens and limits.")
    @Nullable
    Integer httpPort;

    @Option(
            names = "--http-name",
            paramLabel = "NAME",
            description =
                    "A host name by which HTTP is reached, besides localhost, --host and those of --tls-cert. May be given more than once.")
    List<String> httpNames = new ArrayList<>();

    @Option(
            names = "--webhooks",
            paramLabel = "FILE",
            description = "Sends matches and alerts to the addresses in this file.")
    @Nullable
    Path webhooks;

    @Mixin
    final LimitOptions limits = new LimitOptions();
}
