package dev.cef.adapters.file.state;

import java.nio.ByteBuffer;
import java.util.zip.CRC32C;

/**
 * What surrounds a record: {@code length, CRC32C(position, length), content, CRC32C(content), mark}.
 *
 * <p>The length has its own checksum, so a damaged one cannot pass for a file that ends early; the position in it shows
 * records that were moved. The mark is never zero, so zeros at a file's end are never part of a whole record.
 */
final class Frame {
    static final int BEFORE = 8;
    static final int AFTER = 5;

    /** The mark of every record but a snapshot's last. */
    static final byte MORE = 0x5A;

    /** The mark of the empty record that ends a snapshot. */
    static final byte LAST = 0x3C;

    private Frame() {}

    static int checksum(long position, int length) {
        return checksum(ByteBuffer.allocate(12).putLong(position).putInt(length).array());
    }

    static int checksum(byte[] content) {
        CRC32C sum = new CRC32C();
        sum.update(content);
        return (int) sum.getValue();
    }
}
