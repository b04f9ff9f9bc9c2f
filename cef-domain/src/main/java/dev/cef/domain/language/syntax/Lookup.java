package dev.cef.domain.language.syntax;

import dev.cef.domain.fault.Limits;
import dev.cef.domain.fault.Text;
import java.util.Map;

/**
 * A table whose columns are added to each event as fields.
 *
 * @param on the field, and the table's column, that picks the row
 * @param reader takes the file apart, which the domain cannot
 */
public record Lookup(Text file, Text on, Reader reader) {
    /** A cell that is not empty. Its number is NaN if it is none, and {@code missing} is for spellings such as NA. */
    public record Cell(String text, double number, double flag, boolean missing) {}

    /** Gives each column but {@code on}, with its cells by the value of {@code on}. */
    public interface Reader {
        Map<String, Map<String, Cell>> columns(Lookup lookup, String content, Limits limits);
    }
}
