/** Gives the HTTP adapter the formats of the file adapter. It may touch both, and what {@code cef send} shares with them. */
@NullMarked
package dev.cef.server.web;

import org.jspecify.annotations.NullMarked;
