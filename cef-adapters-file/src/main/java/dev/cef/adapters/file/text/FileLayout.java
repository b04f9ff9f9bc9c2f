package dev.cef.adapters.file.text;

/**
 * How a file is split.
 *
 * @param line the header's, or for a file without one, that of a {@code sep=} line or else 0; the rows come after it
 * @param widest the most cells among the first rows
 */
record FileLayout(byte delimiter, TableHeader header, long line, int widest) {}
