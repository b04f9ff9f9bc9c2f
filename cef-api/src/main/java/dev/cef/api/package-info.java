/**
 * CEF as a library, offered to other programs: start at {@link dev.cef.api.Cef}. It may touch the application, the
 * domain and the file adapter, and shows only the JDK and {@code dev.cef.spi}.
 */
@NullMarked
package dev.cef.api;

import org.jspecify.annotations.NullMarked;
