/**
 * The server's side and the client's side of cef.v1 over gRPC. It may touch the runtime's port, gRPC and Micrometer.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package dev.cef.adapters.grpc;

import org.jspecify.annotations.NullMarked;
