/**
 * What stands between the network and the runtime: listening, TLS, the check of tokens, limits on calls, statuses and
 * metrics.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package dev.cef.adapters.grpc.server;

import org.jspecify.annotations.NullMarked;
