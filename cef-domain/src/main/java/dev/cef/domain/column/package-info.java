/**
 * Computes terms over a batch, one loop for each term, and runs plugins' stages. It touches conditions, events and
 * episodes' cells.
 */
@NullMarked
package dev.cef.domain.column;

import org.jspecify.annotations.NullMarked;
