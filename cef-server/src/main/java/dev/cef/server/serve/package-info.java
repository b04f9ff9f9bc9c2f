/** The process of {@code cef serve}: its flags, its parts put together, its log and its end. */
@NullMarked
package dev.cef.server.serve;

import org.jspecify.annotations.NullMarked;
