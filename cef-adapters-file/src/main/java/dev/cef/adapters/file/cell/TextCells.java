package dev.cef.adapters.file.cell;

import dev.cef.domain.event.Input;
import dev.cef.domain.fault.InputException;
import dev.cef.domain.fault.Words;
import dev.cef.domain.port.CellFormat;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.time.ZoneOffset;

/** Reads single cells as a text in a JSON message is read: by the rules of files, with no other row to go by. */
public final class TextCells implements CellFormat {
    @Override
    public Reader reader(String timeFormat, String zone) {
        TimeFormat format = timeFormat.isEmpty() ? TimeFormat.AUTOMATIC : TimeFormat.of(timeFormat);
        return new CellReader(format, zone.isEmpty() ? ZoneOffset.UTC : zoneOf(zone, "zone"), new TextCache(1 << 18));
    }

    /** The zone that a user named. An error calls the setting by {@code option}. */
    public static ZoneId zoneOf(String name, String option) {
        try {
            return name.equalsIgnoreCase("UTC") ? ZoneOffset.UTC : ZoneId.of(name);
        } catch (DateTimeException unknown) {
            throw new InputException(
                    option + ": cannot use " + Words.quote(name)
                            + "; give a region such as Europe/Paris, or an offset such as +02:00",
                    unknown);
        }
    }

    private record CellReader(TimeFormat format, ZoneId zone, TextCache oddCells) implements Reader {
        @Override
        public String text(String cell) {
            return PlainText.of(cell);
        }

        @Override
        public double number(String cell, Input.Kind kind) {
            if (kind == Input.Kind.TIME) {
                try {
                    return cell.isBlank() || NumberText.isMissing(cell.strip())
                            ? Double.NaN
                            : Input.seconds(time(cell));
                } catch (InputException noTime) {
                    return UNREADABLE;
                }
            }
            NumberColumn.Manner manner =
                    kind == Input.Kind.FLAG ? NumberColumn.Manner.FLAGS : NumberColumn.Manner.NUMBERS;
            try {
                return new NumberColumn(new SingleCell(cell), 0, null, manner, oddCells).read();
            } catch (InputException eitherMark) {
                return UNREADABLE;
            }
        }

        @Override
        public long time(String cell) {
            SingleCell row = new SingleCell(cell);
            long time;
            try {
                time = row.end(0) == 0 ? TimeColumn.UNREADABLE : new TimeColumn(row, 0, format, zone).read();
            } catch (InputException unclear) {
                throw new InputException(
                        "the time " + Words.quote(cell)
                                + " can be read in several ways; deploy with a time_format (--time-format): "
                                + TimeFormat.NAMES,
                        unclear);
            }
            if (time == TimeColumn.UNREADABLE) {
                throw new InputException("no readable time in " + Words.quote(cell)
                        + "; times run from 1678 to 2261; deploy with a time_format (--time-format) for other shapes");
            }
            return time;
        }
    }
}
