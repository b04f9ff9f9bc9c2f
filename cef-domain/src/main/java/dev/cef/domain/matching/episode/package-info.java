/**
 * What runs: each live key's slot, its cells, and when its episode is due to end. It touches only the SPI.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package dev.cef.domain.matching.episode;

import org.jspecify.annotations.NullMarked;
