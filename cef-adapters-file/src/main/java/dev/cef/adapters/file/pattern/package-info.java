/**
 * Pattern files: their bytes as text, and their YAML as a definition in which every value knows its place. Conditions
 * and patterns stay unparsed. It touches the domain's {@code fault}, {@code language} and {@code port}, and SnakeYAML
 * Engine.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package dev.cef.adapters.file.pattern;

import org.jspecify.annotations.NullMarked;
