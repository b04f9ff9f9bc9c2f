package dev.cef.domain.language.plugin;

/** A function, stage or generator, with the name of the plugin that offers it. */
public record Offer<T>(String plugin, T item) {}
