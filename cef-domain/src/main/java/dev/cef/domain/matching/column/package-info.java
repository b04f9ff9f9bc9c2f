/**
 * Computes terms over a batch, one loop for each term, and runs plugins' stages. It touches conditions, events and
 * episodes' cells.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package dev.cef.domain.matching.column;

import org.jspecify.annotations.NullMarked;
