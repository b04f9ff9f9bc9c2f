package dev.cef.server.serve;

import dev.cef.cli.option.AdaptOptions;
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

    @Option(
            names = "--lateness",
            paramLabel = "DURATION",
            description = "For --deploy: how long events wait for stragglers, in their own time. Default: 0.")
    @Nullable
    String lateness;

    @Option(
            names = "--max-jump",
            paramLabel = "DURATION",
            description = "For --deploy: an event that is further ahead waits for the next to confirm it. Default: 1d.")
    @Nullable
    String maxJump;

    @Option(
            names = "--time-format",
            paramLabel = "FORMAT",
            description = "For --deploy: how to read times that clients send as text or numbers.")
    String timeFormat = "";

    @Option(
            names = "--zone",
            paramLabel = "ZONE",
            description =
                    "For --deploy: the zone of times that name none, and of hour() and weekday(). Default: a model's own, else UTC.")
    String zone = "";

    @Option(names = "--events", description = "For --deploy: each match lists the events that made it.")
    boolean events;

    @Option(
            names = "--drop-episodes",
            description = "For --deploy: lets a pattern that now matches differently drop its open episodes.")
    boolean dropEpisodes;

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

    @Mixin
    final AdaptOptions adapt = new AdaptOptions();

    @Mixin
    final LimitOptions limits = new LimitOptions();
}
