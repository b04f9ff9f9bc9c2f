/**
 * The commands that work on files, one class each. They turn flags into calls of the use cases, and print the results.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package dev.cef.cli.command;

import org.jspecify.annotations.NullMarked;
