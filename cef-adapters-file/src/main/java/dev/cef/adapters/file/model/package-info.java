/**
 * Model files: one JSON object with a format version and a checksum. It touches the domain's model and ports.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package dev.cef.adapters.file.model;

import org.jspecify.annotations.NullMarked;
