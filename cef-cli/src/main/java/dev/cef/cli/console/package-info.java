/**
 * The three standard streams, and how results and failures are put to a person. It touches only the domain's errors.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package dev.cef.cli.console;

import org.jspecify.annotations.NullMarked;
