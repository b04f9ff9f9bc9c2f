/**
 * Finds plugins through ServiceLoader. It touches only the SPI and the domain's errors.
 */
@NullMarked
package dev.cef.server.plugin;

import org.jspecify.annotations.NullMarked;
