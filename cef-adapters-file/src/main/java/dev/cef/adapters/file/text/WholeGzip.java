package dev.cef.adapters.file.text;

import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.DataFormatException;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** Unpacks gzip's members one by one. {@link GZIPInputStream} takes damage after a member for the file's end; this refuses it. */
final class WholeGzip extends BulkStream {
    private static final int BUFFER_BYTES = 1 << 16;
    private static final int TRAILER_BYTES = 8;

    private final PushbackInputStream packed;
    private @Nullable Member member;

    private WholeGzip(InputStream in) throws IOException {
        packed = new PushbackInputStream(in, BUFFER_BYTES) {
            /** Gives back what was pushed back without waiting for more, which a live stream may not have. */
            @Override
            public int read(byte[] into, int offset, int length) throws IOException {
                int back = BUFFER_BYTES - pos;
                return super.read(into, offset, back > 0 ? Math.min(length, back) : length);
            }
        };
        member = new Member(packed);
    }

    static InputStream of(InputStream in) throws IOException {
        return new WholeGzip(in);
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        while (member != null) {
            int count = member.read(into, offset, length);
            if (count >= 0) {
                return count;
            }
            member.close();
            member = hasMore() ? new Member(packed) : null;
        }
        return -1;
    }

    @Override
    public int available() throws IOException {
        return member == null ? 0 : 1;
    }

    @Override
    public void close() throws IOException {
        if (member != null) {
            member.close();
        }
        packed.close();
    }

    /** Zeros are padding, as tapes and some archivers add. */
    private boolean hasMore() throws IOException {
        int next = packed.read();
        while (next == 0) {
            next = packed.read();
        }
        if (next > 0) {
            packed.unread(next);
        }
        return next > 0;
    }

    /** One member. The library reads its header; what was read beyond its end is pushed back. */
    private static final class Member extends GZIPInputStream {
        private final PushbackInputStream source;

        Member(PushbackInputStream source) throws IOException {
            super(source, BUFFER_BYTES);
            this.source = source;
        }

        @Override
        public int read(byte[] into, int offset, int length) throws IOException {
            try {
                while (length > 0) {
                    int count = inf.inflate(into, offset, length);
                    if (count > 0) {
                        crc.update(into, offset, count);
                        return count;
                    } else if (inf.finished() || inf.needsDictionary()) {
                        checkTrailer();
                        return -1;
                    } else if (inf.needsInput()) {
                        fill();
                    }
                }
                return 0;
            } catch (DataFormatException e) {
                throw new ZipException(e.getMessage());
            }
        }

        @Override
        public void close() {
            inf.end();
        }

        private void checkTrailer() throws IOException {
            source.unread(buf, len - inf.getRemaining(), inf.getRemaining());
            ByteBuffer trailer =
                    ByteBuffer.wrap(source.readNBytes(TRAILER_BYTES)).order(ByteOrder.LITTLE_ENDIAN);
            if (trailer.remaining() < TRAILER_BYTES
                    || trailer.getInt() != (int) crc.getValue()
                    || trailer.getInt() != (int) inf.getBytesWritten()) {
                throw new ZipException("a member does not fit its checksum");
            }
        }
    }
}
