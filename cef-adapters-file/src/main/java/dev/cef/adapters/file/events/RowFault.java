package dev.cef.adapters.file.events;

import dev.cef.adapters.file.cell.Rows;

/** What can be wrong with a row. All but an unreadable value reject it. */
enum RowFault {
    NO_KEY("no key", "fill it in"),
    NO_TIME("no readable time", "times run from 1678 to 2261; describe other shapes with --time-format"),
    TOO_MANY_CELLS(
            "too many cells",
            "quote the cells that hold the delimiter, or check the header, --columns and --delimiter"),
    OPEN_QUOTE("a quote that never closes", "close it, or double it inside a quoted cell"),
    BROKEN_JSON("broken JSON", "write each event as one whole object, {\"name\": value, ...}"),
    NAMED_TWICE("two values for one field", "rename one of them; names match in any letter case"),
    NO_FIT("a line that does not fit the file's format", "mend it, or describe the lines with --lines"),
    LATE("a time before its key's latest", "put each key's rows in order of time, or raise --lateness"),
    WILD("a wild time, far ahead of the rows around it", "correct it, or raise --max-jump"),
    NUMBER("an unreadable number", "take out units and words, or check --decimal"),
    OTHER_TIME("an unreadable time", "write it as the events' own time is, or check --time-format");

    final String what;
    final String remedy;

    RowFault(String what, String remedy) {
        this.what = what;
        this.remedy = remedy;
    }

    boolean keepsRow() {
        return this == NUMBER || this == OTHER_TIME;
    }

    /** Its name in a rejects file. */
    String type() {
        return switch (this) {
            case NO_KEY, NO_TIME, TOO_MANY_CELLS, OPEN_QUOTE, BROKEN_JSON, NAMED_TWICE, NO_FIT -> "malformed";
            case LATE -> "late";
            case WILD -> "wild";
            case NUMBER, OTHER_TIME -> "unreadable-value";
        };
    }

    static RowFault of(Rows.Flaw flaw) {
        return switch (flaw) {
            case TOO_MANY_CELLS -> TOO_MANY_CELLS;
            case OPEN_QUOTE -> OPEN_QUOTE;
            case BROKEN_JSON -> BROKEN_JSON;
            case NAMED_TWICE -> NAMED_TWICE;
            case NO_FIT -> NO_FIT;
        };
    }
}
