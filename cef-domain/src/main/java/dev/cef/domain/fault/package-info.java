/**
 * Errors as users read them, the places that they point to, and the limits behind refusals. It touches nothing else.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package dev.cef.domain.fault;

import org.jspecify.annotations.NullMarked;
