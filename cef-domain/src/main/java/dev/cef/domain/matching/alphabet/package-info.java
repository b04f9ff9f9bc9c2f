/**
 * From conditions to symbols: the possible minterms, the features' bins, and their combinations. It touches conditions
 * and their columns.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package dev.cef.domain.matching.alphabet;

import org.jspecify.annotations.NullMarked;
