/**
 * Groups of flags that several commands share, and what they are turned into. It touches picocli, the adapters and the
 * wiring.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package dev.cef.cli.option;

import org.jspecify.annotations.NullMarked;
