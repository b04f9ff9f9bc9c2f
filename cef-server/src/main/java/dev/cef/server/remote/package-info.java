/** The commands that make one call to a running server. It may touch the client, and what {@code cef send} and {@code cef serve} share with them. */
@NullMarked
package dev.cef.server.remote;

import org.jspecify.annotations.NullMarked;
