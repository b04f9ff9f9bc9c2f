package dev.cef.adapters.file.text;

import dev.cef.domain.fault.Limits;
import dev.cef.domain.language.plugin.Offer;
import dev.cef.spi.Decoder;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the user says of a text file's layout. Whatever is empty or null is found from the file.
 *
 * @param columns the names, for delimited text without a header
 * @param delimiter a space stands for any run of them
 * @param lines a regular expression, whose named groups are the fields of each line
 * @param year that of a system log's first line
 * @param sheet a workbook's, by its name or its number from 1
 * @param decoders the plugins', which are tried before the built-in formats
 */
public record Dialect(
        List<String> columns,
        @Nullable Byte delimiter,
        @Nullable String lines,
        @Nullable Integer year,
        @Nullable String sheet,
        List<Offer<Decoder>> decoders,
        Limits limits) {
    public static Dialect unknown(Limits limits) {
        return new Dialect(List.of(), null, null, null, null, List.of(), limits);
    }
}
