/** From a command line to an exit status: finds the command, prints help, and words a misuse. It touches picocli and the console. */
@NullMarked
package dev.cef.cli.program;

import org.jspecify.annotations.NullMarked;
