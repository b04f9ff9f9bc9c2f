/**
 * The program's entry point. This module is a composition root: only it names the adapters.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package dev.cef.server;

import org.jspecify.annotations.NullMarked;
