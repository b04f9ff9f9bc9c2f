package dev.cef.domain.language.plugin;

import dev.cef.spi.Plugin;

/** A plugin, with where it came from in the words that errors use, such as its jar's path. */
public record Installed(Plugin plugin, String origin) {}
