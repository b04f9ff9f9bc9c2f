/** Makes up the raw files of the manual's guides. It may touch the file adapter's output. */
@NullMarked
package dev.cef.cli.guide;

import org.jspecify.annotations.NullMarked;
