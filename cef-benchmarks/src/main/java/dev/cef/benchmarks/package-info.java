/**
 * CEF beside its peers on the same events. It may touch anything, and is never shipped.
 */
@NullMarked
package dev.cef.benchmarks;

import org.jspecify.annotations.NullMarked;
