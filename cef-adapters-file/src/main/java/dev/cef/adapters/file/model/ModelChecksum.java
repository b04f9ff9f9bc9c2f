package dev.cef.adapters.file.model;

import dev.cef.domain.fault.InputException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.zip.CRC32C;

/**
 * The last member of a model file: a CRC-32C of all that comes before it. White space between tokens is left out, so
 * that indenting the file or changing its line ends does no harm.
 */
final class ModelChecksum {
    private static final String OPENING = ",\"checksum\":\"";
    private static final int LENGTH = OPENING.length() + "12345678\"}".length();

    private ModelChecksum() {}

    /** Adds the member to a compact JSON object. */
    static byte[] close(byte[] object) {
        int body = object.length - 1;
        byte[] ending = (ending(object, body) + "\n").getBytes(StandardCharsets.US_ASCII);
        byte[] sealed = Arrays.copyOf(object, body + ending.length);
        System.arraycopy(ending, 0, sealed, body, ending.length);
        return sealed;
    }

    static void check(byte[] file, String name) {
        byte[] compact = new byte[file.length];
        int length = 0;
        boolean quoted = false;
        boolean escaped = false;
        for (byte b : file) {
            // Outside strings, only a byte-order mark is negative.
            if (quoted || b > ' ' || (length > 0 && b < 0)) {
                compact[length++] = b;
            }
            quoted ^= b == '"' && !escaped;
            escaped = b == '\\' && !escaped;
        }
        int body = Math.max(0, length - LENGTH);
        String found = new String(compact, body, length - body, StandardCharsets.ISO_8859_1);
        if (!found.equals(ending(compact, body))) {
            String cause = found.startsWith(OPENING)
                    ? "damaged or was edited: its checksum is wrong"
                    : "cut off or damaged: it does not end with its checksum";
            throw new InputException(name + ": the model file is " + cause + "; copy it again, or train it again");
        }
    }

    private static String ending(byte[] compact, int length) {
        CRC32C crc = new CRC32C();
        crc.update(compact, 0, length);
        return OPENING + java.util.HexFormat.of().toHexDigits((int) crc.getValue()) + "\"}";
    }
}
