package dev.cef.spi;

import java.util.List;

/**
 * A domain's functions, stages, generators and decoders, found by {@link java.util.ServiceLoader}. All that a plugin returns is
 * shared between threads and keys: what changes belongs in an event's {@link Memory}.
 */
public interface Plugin {
    /** The version of this package. */
    int SPI_VERSION = 1;

    /** A short name such as {@code maritime}. Models record it, so keep it stable. */
    String name();

    /** Return {@link #SPI_VERSION}: the compiler copies in the version that the plugin was built for. */
    int spiVersion();

    default List<Function> functions() {
        return List.of();
    }

    default List<Stage> stages() {
        return List.of();
    }

    default List<Generator> generators() {
        return List.of();
    }

    default List<Decoder> decoders() {
        return List.of();
    }
}
