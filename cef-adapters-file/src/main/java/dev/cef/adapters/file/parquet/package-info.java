/** Reads Parquet a page at a time, with Apache Parquet's decoders and without Hadoop. It may touch cells, text files and the text of times. */
@NullMarked
package dev.cef.adapters.file.parquet;

import org.jspecify.annotations.NullMarked;
