/** HTTP in front of the runtime, and the live page. It reads and writes users' formats only through {@link dev.cef.adapters.http.Documents}. */
@NullMarked
package dev.cef.adapters.http;

import org.jspecify.annotations.NullMarked;
