package dev.cef.adapters.file.parquet;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cef.domain.fault.Words;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Objects;
import java.util.UUID;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Type;
import org.apache.parquet.io.api.Binary;

/**
 * What a column's stored values mean, by its logical type or else by the older converted one.
 *
 * @param decimals the digits after the point: a decimal's scale, or for times 3, 6 or 9 of a second
 * @param zoned whether a timestamp is in UTC, and not on some wall clock
 */
record ValueType(Kind kind, Type physical, int decimals, boolean zoned) {
    private static final long JULIAN_DAY_OF_1970 = 2_440_588;
    private static final int MOST_DECIMALS = 1000;

    enum Kind {
        BOOLEAN,
        INTEGER,
        UNSIGNED,
        DECIMAL,
        REAL,
        DATE,
        CLOCK,
        TIMESTAMP,
        UUID,
        TEXT
    }

    static ValueType of(SchemaElement column) {
        Type physical = column.type;
        LogicalType logical = column.isSetLogicalType() ? column.logicalType : new LogicalType();
        String older = column.isSetConverted_type() ? column.converted_type.name() : "";
        if (logical.isSetTIMESTAMP()) {
            return new ValueType(
                    Kind.TIMESTAMP,
                    physical,
                    decimals(logical.getTIMESTAMP().unit),
                    logical.getTIMESTAMP().isAdjustedToUTC);
        } else if (logical.isSetTIME()) {
            return new ValueType(Kind.CLOCK, physical, decimals(logical.getTIME().unit), false);
        } else if (older.startsWith("TIME")) {
            return new ValueType(
                    older.startsWith("TIMESTAMP") ? Kind.TIMESTAMP : Kind.CLOCK,
                    physical,
                    older.endsWith("MILLIS") ? 3 : 6,
                    true);
        } else if (logical.isSetDECIMAL() || column.converted_type == ConvertedType.DECIMAL) {
            return new ValueType(
                    Kind.DECIMAL,
                    physical,
                    Objects.checkIndex(
                            logical.isSetDECIMAL() ? logical.getDECIMAL().scale : column.scale, MOST_DECIMALS),
                    false);
        } else if (physical == Type.INT96) {
            // Spark and Impala write these in UTC.
            return new ValueType(Kind.TIMESTAMP, physical, 9, true);
        }
        return new ValueType(plainKind(physical, logical, older), physical, 0, false);
    }

    private static Kind plainKind(Type physical, LogicalType logical, String older) {
        if (logical.isSetDATE() || older.equals("DATE")) {
            return Kind.DATE;
        }
        return switch (physical) {
            case BOOLEAN -> Kind.BOOLEAN;
            case INT32, INT64 ->
                (logical.isSetINTEGER() ? !logical.getINTEGER().isSigned : older.startsWith("UINT"))
                        ? Kind.UNSIGNED
                        : Kind.INTEGER;
            case FLOAT, DOUBLE -> Kind.REAL;
            default -> logical.isSetFLOAT16() ? Kind.REAL : logical.isSetUUID() ? Kind.UUID : Kind.TEXT;
        };
    }

    private static int decimals(org.apache.parquet.format.TimeUnit unit) {
        return unit.isSetMILLIS() ? 3 : unit.isSetMICROS() ? 6 : 9;
    }

    boolean isWhole() {
        return physical == Type.INT32 || physical == Type.INT64;
    }

    boolean isNumber() {
        return kind == Kind.INTEGER || kind == Kind.UNSIGNED || kind == Kind.DECIMAL || kind == Kind.REAL;
    }

    boolean isTime() {
        return kind == Kind.DATE || kind == Kind.TIMESTAMP;
    }

    /** For a timestamp or a time of day. */
    long nanosPerUnit() {
        return decimals == 3 ? 1_000_000 : decimals == 6 ? 1000 : 1;
    }

    /** Of a value that is stored in 32 or 64 bits. */
    String text(long value) {
        return switch (kind) {
            case UNSIGNED ->
                physical == Type.INT32 ? Integer.toUnsignedString((int) value) : Long.toUnsignedString(value);
            case DECIMAL -> BigDecimal.valueOf(value, decimals).toPlainString();
            case DATE -> LocalDate.ofEpochDay(value).toString();
            case CLOCK -> DateTimeFormatter.ISO_LOCAL_TIME.format(LocalTime.MIDNIGHT.plusNanos(value * nanosPerUnit()));
            case TIMESTAMP -> {
                long perSecond = 1_000_000_000 / nanosPerUnit();
                String utc = Instant.ofEpochSecond(
                                Math.floorDiv(value, perSecond), Math.floorMod(value, perSecond) * nanosPerUnit())
                        .toString();
                yield zoned ? utc : utc.substring(0, utc.length() - 1);
            }
            default -> Long.toString(value);
        };
    }

    /** Of a value that is stored as bytes. Those that are no text are shown in hexadecimal, so that two never look alike. */
    String text(Binary value) {
        ByteBuffer bytes = value.toByteBuffer().slice();
        return switch (kind) {
            case DECIMAL -> new BigDecimal(new BigInteger(value.getBytes()), decimals).toPlainString();
            case UUID -> new UUID(bytes.getLong(), bytes.getLong()).toString();
            case REAL -> text(half(bytes.order(ByteOrder.LITTLE_ENDIAN).getShort()));
            case TIMESTAMP -> {
                long nanos = bytes.order(ByteOrder.LITTLE_ENDIAN).getLong();
                yield Instant.ofEpochSecond((bytes.getInt() - JULIAN_DAY_OF_1970) * 86_400, nanos)
                        .toString();
            }
            default -> {
                String text = value.toStringUsingUTF8();
                yield text.indexOf(0xFFFD) < 0 || Arrays.equals(text.getBytes(UTF_8), value.getBytes())
                        ? text
                        : HexFormat.of().formatHex(value.getBytes());
            }
        };
    }

    /** A whole number has no point, so 7.0 is the key 7. NaN is missing. */
    static String text(double value) {
        return Double.isNaN(value) ? "" : Words.number(value);
    }

    private static double half(short bits) {
        int exponent = bits >> 10 & 0x1F;
        int fraction = bits & 0x3FF;
        double size = exponent == 0x1F
                ? (fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN)
                : exponent == 0
                        ? Math.scalb((double) fraction, -24)
                        : Math.scalb((double) (fraction | 0x400), exponent - 25);
        return bits < 0 ? -size : size;
    }
}
