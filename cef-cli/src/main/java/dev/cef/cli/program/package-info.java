/**
 * From a command line to an exit status: finds the command, prints help, words a misuse, and sums up. It touches picocli, the console and the file adapter.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package dev.cef.cli.program;

import org.jspecify.annotations.NullMarked;
