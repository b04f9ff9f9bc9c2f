package dev.cef.domain.language.syntax;

/** Which events a partial match may pass over. */
public enum Selection {
    STRICT,
    SKIP_TILL_NEXT,
    SKIP_TILL_ANY
}
