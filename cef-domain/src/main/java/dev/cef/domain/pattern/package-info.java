/**
 * A pattern file's content compiled into conditions, minterms and an automaton, which are immutable and shared. It
 * joins the language, condition, alphabet and automaton packages.
 */
@NullMarked
package dev.cef.domain.pattern;

import org.jspecify.annotations.NullMarked;
