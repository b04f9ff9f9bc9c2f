/**
 * What stands between the network and the service: listening, TLS, tokens, limits on calls, and metrics.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package dev.cef.adapters.grpc.server;

import org.jspecify.annotations.NullMarked;
