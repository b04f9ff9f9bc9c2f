package dev.cef.domain.language.plugin;

import dev.cef.domain.fault.PluginException;
import dev.cef.domain.fault.Words;
import dev.cef.spi.Plugin;
import java.util.ServiceConfigurationError;

/** Puts in words why a plugin would not load, or say what it offers. */
public final class PluginFaults {
    private PluginFaults() {}

    /** The cause and the remedy. */
    public static String explain(Throwable failure) {
        Throwable cause = failure instanceof ServiceConfigurationError && failure.getCause() != null
                ? failure.getCause()
                : failure;
        if (cause instanceof ServiceConfigurationError || cause instanceof NoSuchMethodException) {
            return Words.plain(String.valueOf(failure.getMessage())) + "; each line of META-INF/services/"
                    + Plugin.class.getName()
                    + " must name a public class that implements Plugin and has a public constructor without parameters";
        }
        if (cause instanceof UnsupportedClassVersionError) {
            return "it was built for a later Java than this one; rebuild it with --release "
                    + Runtime.version().feature();
        }
        if (cause instanceof NoClassDefFoundError
                && cause.getCause() instanceof ClassNotFoundException missing
                && !String.valueOf(missing.getMessage()).startsWith(Plugin.class.getPackageName() + ".")) {
            return "it needs the class " + Words.plain(String.valueOf(missing.getMessage()))
                    + "; a plugin sees only the JDK and cef-spi, so pack its libraries into its jar";
        }
        boolean mismatch = cause instanceof LinkageError && !(cause instanceof ExceptionInInitializerError);
        return PluginException.describe(cause)
                + (mismatch
                        ? "; rebuild it against this release's cef-spi (SPI version " + Plugin.SPI_VERSION + ")"
                        : "; mend it")
                + ", or remove it";
    }
}
