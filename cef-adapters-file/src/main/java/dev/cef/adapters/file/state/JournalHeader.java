package dev.cef.adapters.file.state;

import java.io.IOException;
import java.nio.ByteBuffer;

/** The first record of a snapshot and of its log, which ties the two to each other and to their journal. */
record JournalHeader(long generation, String name) {
    static final int VERSION = 1;
    static final int SNAPSHOT = 0x43454653; // CEFS
    static final int LOG = 0x4345464C; // CEFL
    private static final int FIXED = 16;

    byte[] bytes(int kind) {
        ByteBuffer bytes = ByteBuffer.allocate(FIXED + 2 * name.length());
        bytes.putInt(kind).putInt(VERSION).putLong(generation).asCharBuffer().put(name);
        return bytes.array();
    }

    static JournalHeader read(FrameReader reader, int kind) throws IOException {
        byte[] record = reader.next();
        if (record == null) {
            throw reader.cutShort();
        }
        ByteBuffer bytes = ByteBuffer.wrap(record);
        if (record.length < FIXED || bytes.getInt() != kind) {
            throw StateFaults.damaged(reader.file(), "this is another kind of file than its name says");
        }
        int version = bytes.getInt();
        if (version != VERSION) {
            throw StateFaults.otherVersion(reader.file(), version);
        }
        return new JournalHeader(bytes.getLong(), bytes.asCharBuffer().toString());
    }
}
