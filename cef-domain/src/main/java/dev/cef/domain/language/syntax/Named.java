package dev.cef.domain.language.syntax;

import dev.cef.domain.fault.Text;

/** One entry of {@code define}, {@code parts} or {@code fields}. */
public record Named(Text name, Text value) {}
