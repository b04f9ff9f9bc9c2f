/**
 * What runs: each live key's slot, its cells, and when its episode is due to end. It touches only the SPI.
 */
@NullMarked
package dev.cef.domain.episode;

import org.jspecify.annotations.NullMarked;
