package dev.cef.domain.fault;

/** A plugin threw, or broke a promise. The run that met it cannot go on. */
public final class PluginException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public PluginException(String message) {
        super(message);
    }

    public PluginException(String place, String plugin, String call, Throwable cause) {
        super(
                place + ": " + call + " of the plugin '" + plugin + "' failed with " + cause
                        + "; mend the plugin, or the values that it was given",
                cause);
    }
}
