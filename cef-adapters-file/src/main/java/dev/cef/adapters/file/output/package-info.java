/**
 * Files that appear whole or not at all. It touches only the domain's errors.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package dev.cef.adapters.file.output;

import org.jspecify.annotations.NullMarked;
