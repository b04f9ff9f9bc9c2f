/** The server's side and the client's side of the protocol cef.v1. It may touch the domain, gRPC and Micrometer. */
@NullMarked
package dev.cef.adapters.grpc;

import org.jspecify.annotations.NullMarked;
