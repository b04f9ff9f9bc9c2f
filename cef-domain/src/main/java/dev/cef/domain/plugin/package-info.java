/**
 * The plugins in use, checked against one another and looked up by name. It touches {@code fault} and the SPI.
 */
@NullMarked
package dev.cef.domain.plugin;

import org.jspecify.annotations.NullMarked;
