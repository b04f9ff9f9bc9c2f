package dev.cef.adapters.grpc.server;

import com.google.common.net.InetAddresses;
import dev.cef.domain.fault.InputException;
import dev.cef.domain.fault.Words;
import dev.cef.runtime.access.BearerTokens;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Where a server listens and whom it lets in. There is none that breaks the rules for an address beyond loopback. */
public final class Access {
    private static final int LAST_PORT = 65_535;

    private final InetAddress address;
    private final @Nullable Tls tls;
    private final @Nullable BearerTokens tokens;

    /** The flags of the same names. */
    public record Settings(
            String host,
            @Nullable Path tlsCert,
            @Nullable Path tlsKey,
            @Nullable Path tlsClientCa,
            @Nullable Path tokens,
            boolean insecure) {}

    /** Reads the files, and binds nothing. */
    public Access(Settings settings) {
        try {
            address = InetAddress.getByName(settings.host());
        } catch (UnknownHostException e) {
            throw new InputException(
                    "--host: " + Words.quote(settings.host())
                            + " is not known; give a name or address of this machine, without a port",
                    e);
        }
        tls = tls(settings);
        tokens = settings.tokens() == null ? null : BearerTokens.read(settings.tokens());
        if (exposed() && !settings.insecure()) {
            throw new InputException(
                    "--host: " + Words.quote(settings.host())
                            + " is not a loopback address, so it needs TLS (--tls-cert and --tls-key) and authentication (--tokens or --tls-client-ca); give those, or --insecure where the network itself is trusted");
        }
    }

    /** Whether other machines can reach it without TLS, or without proving who they are. */
    public boolean exposed() {
        return !address.isLoopbackAddress() && (tls == null || (tokens == null && !tls.mutual()));
    }

    /** As {@code HOST:PORT}. */
    public String show(int port) {
        String host = InetAddresses.toUriString(address);
        return host + ":" + port;
    }

    public static void checkPort(String flag, int port) {
        if (port < 0 || port > LAST_PORT) {
            throw new InputException(
                    flag + ": " + port + " is no port; give one up to " + LAST_PORT + ", or 0 for any that is free");
        }
    }

    public InetSocketAddress at(int port) {
        return new InetSocketAddress(address, port);
    }

    public InputException cannotListen(String flag, int port, IOException failure) {
        Throwable cause = Objects.requireNonNullElse(failure.getCause(), failure);
        return new InputException(
                flag + ": cannot listen on " + show(port) + " (" + cause.getMessage()
                        + "); stop what listens there, or give another port or --host",
                failure);
    }

    @Nullable
    Tls tls() {
        return tls;
    }

    /** Null without TLS. */
    public javax.net.ssl.@Nullable SSLContext tlsContext() {
        return tls == null ? null : tls.context();
    }

    public boolean asksForCertificates() {
        return tls != null && tls.mutual();
    }

    /** The host names that its certificate is for. */
    public List<String> certifiedNames() {
        return tls == null ? List.of() : tls.names();
    }

    public @Nullable BearerTokens tokens() {
        return tokens;
    }

    private static @Nullable Tls tls(Settings settings) {
        if (settings.tlsCert() != null && settings.tlsKey() != null) {
            return Tls.read(settings.tlsCert(), settings.tlsKey(), settings.tlsClientCa());
        }
        if (settings.tlsCert() != null || settings.tlsKey() != null || settings.tlsClientCa() != null) {
            throw new InputException((settings.tlsCert() == null ? "--tls-cert" : "--tls-key")
                    + " is missing; TLS needs both --tls-cert and --tls-key");
        }
        return null;
    }
}
