package dev.cef.cli.plugin;

import dev.cef.domain.fault.InputException;
import dev.cef.domain.fault.Words;
import dev.cef.domain.language.plugin.Catalog;
import dev.cef.domain.language.plugin.Installed;
import dev.cef.domain.language.plugin.PluginFaults;
import dev.cef.spi.Plugin;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;

/** Loads the plugins on the class path, and those in users' jars. A jar stays open while its plugins are in use. */
public final class PluginLoader {
    private static final String BUNDLED = "bundled with CEF";

    private PluginLoader() {}

    /** Each of the places is a folder of jars, or one jar. */
    public static Catalog load(List<Path> places) {
        List<Installed> plugins = new ArrayList<>(provided(PluginLoader.class.getClassLoader(), BUNDLED));
        for (Path jar : PluginFolders.jars(places)) {
            plugins.addAll(inJar(jar));
        }
        return Catalog.ofInstalled(plugins);
    }

    private static List<Installed> inJar(Path jar) {
        String origin = Words.plain(jar.toString());
        try {
            List<Installed> plugins = provided(new JarLoader(jar), origin);
            if (plugins.isEmpty()) {
                throw new InputException(origin + ": this jar holds no plugin; name the plugin's class in its"
                        + " META-INF/services/" + Plugin.class.getName()
                        + ", or, if it is a library, pack it into the jar of the plugin that needs it");
            }
            return plugins;
        } catch (IOException e) {
            throw new InputException(origin + ": Java cannot load classes from this path; move the jar", e);
        }
    }

    private static List<Installed> provided(ClassLoader loader, String origin) {
        try {
            return ServiceLoader.load(Plugin.class, loader).stream()
                    .sorted(Comparator.comparing(provider -> provider.type().getName()))
                    .map(provider -> new Installed(provider.get(), origin))
                    .toList();
        } catch (ServiceConfigurationError | LinkageError | SecurityException e) {
            throw new InputException(origin + ": a plugin cannot be loaded: " + PluginFaults.explain(e), e);
        }
    }
}
