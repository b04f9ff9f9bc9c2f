/**
 * What {@code cef send} does: event files go to a server, and its results become records. It joins the file adapter to
 * the gRPC client.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package dev.cef.server.send;

import org.jspecify.annotations.NullMarked;
