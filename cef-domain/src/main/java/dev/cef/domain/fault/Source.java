package dev.cef.domain.fault;

/** A text that the user wrote, under the name that errors call it by. */
public record Source(String name, String text) {}
