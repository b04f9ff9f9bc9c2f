/**
 * The list of all commands, and those that run or call a server. The commands on files are in {@code cef-cli}.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package dev.cef.server.command;

import org.jspecify.annotations.NullMarked;
