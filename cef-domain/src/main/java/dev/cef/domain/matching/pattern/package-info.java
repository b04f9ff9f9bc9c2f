/**
 * A pattern file's content compiled into conditions, minterms and an automaton, which are immutable and shared. It
 * joins the language, condition, alphabet and automaton packages.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package dev.cef.domain.matching.pattern;

import org.jspecify.annotations.NullMarked;
