/**
 * Joins the use cases to the file adapter and the plugins. It is done by hand, so that short commands start quickly.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package dev.cef.cli.wiring;

import org.jspecify.annotations.NullMarked;
