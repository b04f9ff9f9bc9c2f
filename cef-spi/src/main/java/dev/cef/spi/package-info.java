/**
 * What a plugin implements, starting from {@link dev.cef.spi.Plugin}. It needs only the JDK, and everything public
 * here keeps working in later releases.
 */
@NullMarked
package dev.cef.spi;

import org.jspecify.annotations.NullMarked;
