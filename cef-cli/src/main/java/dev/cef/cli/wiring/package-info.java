/**
 * Joins the domain's ports to the adapters, with Guice. It touches the domain, the adapters and the plugin loader.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package dev.cef.cli.wiring;

import org.jspecify.annotations.NullMarked;
