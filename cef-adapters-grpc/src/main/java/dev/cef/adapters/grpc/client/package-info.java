/**
 * The Java client of {@code cef serve}, offered to other programs: start at {@link
 * dev.cef.adapters.grpc.client.CefClient}. It may touch the JDK, gRPC and {@code dev.cef.v1}, and nothing else of CEF.
 */
@NullMarked
package dev.cef.adapters.grpc.client;

import org.jspecify.annotations.NullMarked;
