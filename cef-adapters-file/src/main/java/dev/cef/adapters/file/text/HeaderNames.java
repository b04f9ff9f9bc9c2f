package dev.cef.adapters.file.text;

import dev.cef.adapters.file.cell.PlainText;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** A header's names as bytes, in any letter case, to tell at little cost whether a row may be the header again. */
final class HeaderNames {
    /** For each first byte in lower case, the lengths, as bits, of the names that start with it. */
    private final long[] lengths = new long[256];

    private final List<byte[]> spellings = new ArrayList<>();
    private final Set<String> texts = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);

    /** In place of the names so far. */
    void learn(TableHeader header) {
        spellings.clear();
        texts.clear();
        texts.addAll(header.names());
        texts.add("#" + header.names().get(0));
        for (String name : header.names()) {
            if (!name.isEmpty()) {
                learn(name.getBytes(StandardCharsets.UTF_8));
                learn(name.getBytes(StandardCharsets.ISO_8859_1));
            }
        }
    }

    private void learn(byte[] spelling) {
        spellings.add(spelling);
        lengths[(spelling[0] | 0x20) & 0xFF] |= 1L << spelling.length;
    }

    /** False only for a cell that is no name. It is asked of every row. */
    boolean mayBe(byte first, int length) {
        return (lengths[(first | 0x20) & 0xFF] & (1L << length)) != 0;
    }

    boolean has(String cell) {
        return texts.contains(PlainText.composed(cell.strip()));
    }

    /** Of a cell that is not empty. */
    boolean has(byte[] bytes, int start, int end) {
        for (int index = 0; index < spellings.size(); index++) {
            byte[] spelling = spellings.get(index);
            int at = 0;
            while (spelling.length == end - start
                    && at < spelling.length
                    && (spelling[at] | 0x20) == (bytes[start + at] | 0x20)) {
                at++;
            }
            if (at == end - start) {
                return true;
            }
        }
        return false;
    }
}
