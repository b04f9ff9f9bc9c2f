/**
 * The plugin {@code fraud}: functions on card payments, and a generator of them. It touches only the plugin interface.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package dev.cef.plugins.fraud;

import org.jspecify.annotations.NullMarked;
