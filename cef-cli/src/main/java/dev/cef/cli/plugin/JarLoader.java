package dev.cef.cli.plugin;

import dev.cef.spi.Plugin;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;

/**
 * One jar's classes. Of CEF it sees the SPI alone, so a plugin may bring any version of any library. That keeps
 * classes apart; it is no sandbox.
 */
final class JarLoader extends URLClassLoader {
    private static final String SHARED = Plugin.class.getPackageName() + ".";

    static {
        registerAsParallelCapable();
    }

    JarLoader(Path jar) throws MalformedURLException {
        super(new URL[] {jar.toUri().toURL()}, ClassLoader.getPlatformClassLoader());
    }

    /** The SPI is always ours, even if the jar has a copy: else its plugin would not be a {@link Plugin} to us. */
    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        return name.startsWith(SHARED)
                ? Class.forName(name, false, Plugin.class.getClassLoader())
                : super.loadClass(name, resolve);
    }
}
