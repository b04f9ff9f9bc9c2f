package dev.cef.server.plugin;

import dev.cef.domain.fault.InputException;
import dev.cef.spi.Plugin;
import java.util.Comparator;
import java.util.List;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;

/** Finds the plugins on the class path. */
public final class PluginLoader {
    private PluginLoader() {}

    public static List<Plugin> bundled() {
        try {
            return ServiceLoader.load(Plugin.class, PluginLoader.class.getClassLoader()).stream()
                    .map(ServiceLoader.Provider::get)
                    .sorted(Comparator.comparing(Plugin::name))
                    .toList();
        } catch (ServiceConfigurationError e) {
            throw new InputException(
                    "a plugin on the class path cannot be loaded: " + e.getMessage() + "; mend or remove its jar", e);
        }
    }
}
