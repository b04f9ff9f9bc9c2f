package dev.cef.domain.language.syntax;

/** Whether matches may overlap. */
public enum AfterMatch {
    CONTINUE,
    RESTART
}
