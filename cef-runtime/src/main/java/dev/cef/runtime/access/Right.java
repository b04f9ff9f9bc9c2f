package dev.cef.runtime.access;

/** What a token may do. Each includes those before it. */
public enum Right {
    READ,
    WRITE,
    ADMIN
}
