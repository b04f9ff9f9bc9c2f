package dev.cef.domain.fault;

/** A plugin threw, or broke a promise. The run that met it cannot go on. */
public final class PluginException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public PluginException(String message) {
        super(message);
    }

    private PluginException(String place, String plugin, String call, Throwable cause) {
        super(
                place + ": " + call + " of the plugin '" + plugin + "' failed with " + describe(cause)
                        + "; mend the plugin, or the values that it was given",
                cause);
    }

    /** Blames a call for whatever it threw, except a full heap, which is thrown on: any code may be the one to meet it. */
    public static PluginException of(String place, String plugin, String call, Throwable cause) {
        if (cause instanceof OutOfMemoryError full) {
            throw full;
        }
        return new PluginException(place, plugin, call, cause);
    }

    /** On one line. A wrapper with no message, as around a static initialiser's failure, gives way to its cause. */
    public static String describe(Throwable failure) {
        Throwable cause = failure.getCause();
        return Words.plain((failure.getMessage() == null && cause != null ? cause : failure).toString());
    }
}
