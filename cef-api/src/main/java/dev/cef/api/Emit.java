package dev.cef.api;

/** Which forecasts a run reports. It reports every match. */
public enum Emit {
    /** One after every event. */
    ALL,
    /** The positive ones. */
    ALERTS,
    /** Those at which a key turns positive or negative. An episode starts negative. */
    CHANGES
}
