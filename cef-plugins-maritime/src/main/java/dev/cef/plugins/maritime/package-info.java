/**
 * The plugin {@code maritime}: ships' positions and tracks. It touches only the plugin interface and JTS.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package dev.cef.plugins.maritime;

import org.jspecify.annotations.NullMarked;
