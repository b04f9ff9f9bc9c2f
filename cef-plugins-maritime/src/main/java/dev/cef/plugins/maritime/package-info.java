/** The plugin {@code maritime}: functions on ships' positions. It touches only the plugin interface. */
@NullMarked
package dev.cef.plugins.maritime;

import org.jspecify.annotations.NullMarked;
