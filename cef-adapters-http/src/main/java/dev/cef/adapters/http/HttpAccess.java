package dev.cef.adapters.http;

import org.jspecify.annotations.Nullable;
import dev.cef.runtime.access.BearerTokens;
import java.util.List;
import java.net.InetSocketAddress;
import javax.net.ssl.SSLContext;

/**
 * Where the server listens, and whom it lets in.
 *
 * @param tls null for none
 * @param mutual whether clients need a certificate
 * @param tokens null where anyone may do anything
 * @param names the server's host names, besides localhost; one may start with {@code *.}
 */
public record HttpAccess(InetSocketAddress address, @Nullable SSLContext tls, boolean mutual, @Nullable BearerTokens tokens, List<String> names) {}
