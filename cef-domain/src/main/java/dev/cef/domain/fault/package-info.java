/**
 * Errors as users read them, the places that they point to, and the limits behind refusals. It touches nothing else.
 */
@NullMarked
package dev.cef.domain.fault;

import org.jspecify.annotations.NullMarked;
