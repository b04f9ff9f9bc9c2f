/** Chooses a file's format by its content, and reads workbooks. It may touch the readers of text and of Parquet. */
@NullMarked
package dev.cef.adapters.file.format;

import org.jspecify.annotations.NullMarked;
