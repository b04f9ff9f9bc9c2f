package dev.cef.domain.language;

/** Whether matches may overlap. */
public enum AfterMatch {
    CONTINUE,
    RESTART
}
