/**
 * CEF beside its peers on the same events. It may touch anything, and is never shipped.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package dev.cef.benchmarks;

import org.jspecify.annotations.NullMarked;
