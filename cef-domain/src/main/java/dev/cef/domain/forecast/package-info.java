/**
 * What is read off a distribution of waiting times: the probability, the likeliest wait and the interval. It touches
 * only the settings.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package dev.cef.domain.forecast;

import org.jspecify.annotations.NullMarked;
