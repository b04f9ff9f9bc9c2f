/**
 * Finds plugins through ServiceLoader, on the class path and in users' jars. It touches only the SPI, the domain's catalog and its errors.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package dev.cef.cli.plugin;

import org.jspecify.annotations.NullMarked;
