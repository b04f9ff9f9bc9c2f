/**
 * What a server keeps across restarts, in a folder: a snapshot and a log for each journal. It touches only that folder.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package dev.cef.adapters.file.state;

import org.jspecify.annotations.NullMarked;
