package dev.cef.adapters.http;

import dev.cef.domain.fault.Words;
import dev.cef.domain.language.syntax.SettingValues;
import dev.cef.runtime.access.BearerTokens;
import dev.cef.runtime.access.Grants;
import dev.cef.runtime.access.Right;
import dev.cef.runtime.deployment.Planner;
import io.netty.handler.codec.http.HttpHeaders;
import io.netty.util.NetUtil;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Keeps out strangers, and other sites' pages in a user's browser. Such a page can send requests to any address, even to loopback,
 * and can have its own host name resolve to this server.
 */
record RequestGuard(HttpAccess access) {
    private static final Grants EVERYTHING = new Grants(Map.of(Grants.EVERYWHERE, Right.ADMIN));

    void checkSite(HttpHeaders headers) {
        List<String> hosts = headers.getAll("Host");
        String host = hosts.size() == 1 ? hosts.get(0) : "";
        if (!isOwn(host.toLowerCase(Locale.ROOT).replaceFirst("\\.?(:\\d*)?$", ""))) {
            throw new HttpFault(
                    403,
                    Words.quote(host)
                            + " is not this server's host name; use its address, or start it with --http-name");
        }
        // Behind a proxy that ends TLS, the page's own origin is https.
        boolean foreign = headers.getAll("Origin").stream()
                .anyMatch(origin -> !origin.equalsIgnoreCase("https://" + host)
                        && (access.tls() != null || !origin.equalsIgnoreCase("http://" + host)));
        boolean embedded = Set.of("cross-site", "same-site").contains(headers.get("Sec-Fetch-Site", ""))
                && !"navigate".equals(headers.get("Sec-Fetch-Mode"));
        if (foreign || embedded) {
            throw new HttpFault(
                    403, "requests from another site's page are refused; use this server's own page, or a program");
        }
    }

    /** {@code namespace} is null for a route that names none. */
    Grants authorise(HttpHeaders headers, Right needed, @Nullable String namespace) {
        BearerTokens tokens = access.tokens();
        String authorization = headers.get("Authorization");
        Grants grants = tokens == null ? EVERYTHING : tokens.grants(authorization);
        if (grants == null) {
            throw new HttpFault(
                    401,
                    (authorization == null ? "this server needs a token" : "this server does not know the token")
                            + "; send one of its own as the header 'Authorization: Bearer TOKEN'");
        } else if (namespace != null && !grants.allow(needed, Planner.namespace(namespace))) {
            throw new HttpFault(
                    403,
                    "the token lacks the right '" + SettingValues.word(needed) + "' in the namespace "
                            + Words.quote(namespace) + "; use one that has it");
        }
        return grants;
    }

    /** An address is no name that another site could own. */
    private boolean isOwn(String host) {
        return host.equals("localhost")
                || NetUtil.isValidIpV4Address(host)
                || (host.startsWith("[") && NetUtil.isValidIpV6Address(host))
                || access.names().stream()
                        .anyMatch(name ->
                                name.equalsIgnoreCase(host) || name.equalsIgnoreCase(host.replaceFirst("^[^.]+", "*")));
    }
}
