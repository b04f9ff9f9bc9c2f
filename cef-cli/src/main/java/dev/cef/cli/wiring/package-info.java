/**
 * Joins the domain's ports to the adapters, with Guice. It touches the domain, the adapters and the plugin loader.
 */
@NullMarked
package dev.cef.cli.wiring;

import org.jspecify.annotations.NullMarked;
