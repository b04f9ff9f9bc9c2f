/**
 * From a pattern to its minimal streaming automaton over minterms. It touches the language alone; conditions reach it
 * as sets of minterms.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package dev.cef.domain.matching.automaton;

import org.jspecify.annotations.NullMarked;
