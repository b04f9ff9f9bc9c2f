/** Follows a live run's forecasts: who is most at risk, each key's latest forecasts, and how they turned out. It may touch forecasts and their settings. */
@NullMarked
package dev.cef.domain.monitor;

import org.jspecify.annotations.NullMarked;
