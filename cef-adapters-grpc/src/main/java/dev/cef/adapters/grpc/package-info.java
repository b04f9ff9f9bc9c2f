/**
 * The server's side and the client's side of the protocol cef.v1. It may touch the domain, gRPC and Micrometer.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package dev.cef.adapters.grpc;

import org.jspecify.annotations.NullMarked;
