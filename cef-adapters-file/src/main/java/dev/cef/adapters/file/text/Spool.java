package dev.cef.adapters.file.text;

import dev.cef.adapters.file.scratch.ScratchFile;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Bytes that only grow: the first in memory, so that a glance into a pipe needs no disk, and the rest in a file. */
final class Spool implements AutoCloseable {
    private static final int IN_MEMORY = 4 << 20;

    private byte[] head = {};
    private int held;
    private @Nullable ScratchFile rest;

    long size() {
        return held + (rest == null ? 0 : rest.size());
    }

    void append(byte[] bytes, int offset, int length) {
        if (rest == null && length <= IN_MEMORY - held) {
            if (held + length > head.length) {
                head = Arrays.copyOf(head, Math.min(IN_MEMORY, 2 * (held + length)));
            }
            System.arraycopy(bytes, offset, head, held, length);
            held += length;
            return;
        }
        if (rest == null) {
            rest = new ScratchFile();
        }
        rest.append(ByteBuffer.wrap(bytes, offset, length));
    }

    /** All of the bytes asked for must be there. */
    void read(long position, byte[] into, int offset, int length) {
        int fromHead = (int) Math.max(0, Math.min(length, held - position));
        System.arraycopy(head, (int) Math.min(position, held), into, offset, fromHead);
        if (rest != null && fromHead < length) {
            rest.read(ByteBuffer.wrap(into, offset + fromHead, length - fromHead), position + fromHead - held);
        }
    }

    @Override
    public void close() {
        if (rest != null) {
            rest.close();
        }
    }
}
