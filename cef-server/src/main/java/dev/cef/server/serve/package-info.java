/**
 * The process of {@code cef serve}: its flags, its parts put together, its log and its end.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package dev.cef.server.serve;

import org.jspecify.annotations.NullMarked;
