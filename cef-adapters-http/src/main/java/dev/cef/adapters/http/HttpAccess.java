package dev.cef.adapters.http;

import dev.cef.runtime.access.BearerTokens;
import java.net.InetSocketAddress;
import java.util.List;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;

/**
 * Where the server listens, and whom it lets in.
 *
 * @param tls null for none
 * @param mutual whether clients need a certificate
 * @param tokens null where anyone may do anything
 * @param names the server's host names, besides localhost; one may start with {@code *.}
 */
public record HttpAccess(
        InetSocketAddress address,
        @Nullable SSLContext tls,
        boolean mutual,
        @Nullable BearerTokens tokens,
        List<String> names) {}
