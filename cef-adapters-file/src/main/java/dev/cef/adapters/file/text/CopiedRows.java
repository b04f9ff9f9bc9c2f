package dev.cef.adapters.file.text;

import dev.cef.adapters.file.cell.Rows;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.function.IntFunction;

/** A cursor whose cells do not lie in a file's buffer, and so are copied into one of its own. */
public abstract class CopiedRows implements Rows {
    private final String[] texts;
    private final int[] ends;
    private byte[] bytes = new byte[256];

    protected CopiedRows(int fields) {
        texts = new String[fields];
        ends = new int[fields];
    }

    /** Stands on a row with these cells. */
    protected final void load(IntFunction<String> cells) {
        for (int field = 0; field < texts.length; field++) {
            texts[field] = cells.apply(field);
            byte[] cell = texts[field].getBytes(StandardCharsets.UTF_8);
            ends[field] = start(field) + cell.length;
            if (ends[field] + SLACK > bytes.length) {
                bytes = Arrays.copyOf(bytes, 2 * ends[field] + SLACK);
            }
            System.arraycopy(cell, 0, bytes, start(field), cell.length);
        }
    }

    @Override
    public final byte[] bytes() {
        return bytes;
    }

    @Override
    public final int start(int field) {
        return field == 0 ? 0 : ends[field - 1];
    }

    @Override
    public final int end(int field) {
        return ends[field];
    }

    @Override
    public final String text(int field) {
        return texts[field];
    }
}
