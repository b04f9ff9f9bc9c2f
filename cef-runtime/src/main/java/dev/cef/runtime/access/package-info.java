/**
 * Who may do what: bearer tokens, and their rights in each namespace. It reads the files that hold secrets.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package dev.cef.runtime.access;

import org.jspecify.annotations.NullMarked;
