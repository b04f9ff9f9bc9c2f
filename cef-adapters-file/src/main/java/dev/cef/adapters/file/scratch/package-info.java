/**
 * Disk space that is given back however the process ends.
 * It touches nothing else.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package dev.cef.adapters.file.scratch;

import org.jspecify.annotations.NullMarked;
