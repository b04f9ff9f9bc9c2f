/**
 * The command line: one class for each command. It touches everything in this module.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package dev.cef.server.command;

import org.jspecify.annotations.NullMarked;
