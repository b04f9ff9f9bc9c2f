package dev.cef.adapters.file.text;

import dev.cef.domain.fault.Limits;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the user says of a text file's layout. Whatever is empty or null is found from the file.
 *
 * @param columns the names, for delimited text without a header
 * @param delimiter a space stands for any run of them
 * @param lines a regular expression, whose named groups are the fields of each line
 * @param year that of a system log's first line
 */
public record Dialect(
        List<String> columns,
        @Nullable Byte delimiter,
        @Nullable String lines,
        @Nullable Integer year,
        Limits limits) {}
