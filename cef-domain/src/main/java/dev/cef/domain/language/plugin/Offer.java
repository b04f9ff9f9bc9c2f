package dev.cef.domain.language.plugin;

/** A function, stage, generator or decoder, with the name of the plugin that offers it. */
public record Offer<T>(String plugin, T item) {}
