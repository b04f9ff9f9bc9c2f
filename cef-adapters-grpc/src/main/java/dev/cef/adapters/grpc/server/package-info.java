/** What stands between the network and the service: listening, TLS, tokens, limits on calls, and metrics. */
@NullMarked
package dev.cef.adapters.grpc.server;

import org.jspecify.annotations.NullMarked;
