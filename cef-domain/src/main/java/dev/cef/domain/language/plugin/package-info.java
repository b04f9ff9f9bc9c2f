/**
 * The plugins in use, checked against one another and looked up by name. It touches {@code fault} and the SPI.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package dev.cef.domain.language.plugin;

import org.jspecify.annotations.NullMarked;
