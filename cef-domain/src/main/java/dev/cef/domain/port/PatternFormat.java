package dev.cef.domain.port;

import dev.cef.domain.fault.Limits;
import dev.cef.domain.fault.Source;
import dev.cef.domain.language.syntax.PatternDefinition;

/** The port to the syntax of pattern files. */
@FunctionalInterface
public interface PatternFormat {
    PatternDefinition parse(Source source, Limits limits);
}
