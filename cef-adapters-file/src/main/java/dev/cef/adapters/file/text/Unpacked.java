package dev.cef.adapters.file.text;

import static java.util.Objects.requireNonNull;

import dev.cef.domain.fault.Limit;
import dev.cef.domain.fault.Limits;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A stream with all its layers of compression taken off, and what its first bytes say. */
record Unpacked(InputStream bytes, Signatures head, boolean wasPacked) {
    /** So much may come out of anything. */
    static final long FREE_BYTES = 100_000_000;

    private static final int LAYERS = 4;
    private static final int LONGEST_MARK = 4;

    /** A fault that is already worded for the user. */
    static final class Failure extends IOException {
        private static final long serialVersionUID = 1;

        Failure(String message, @Nullable Throwable cause) {
            super(message, cause);
        }

        static Failure damage(String kind, Exception cause) {
            return cause instanceof Failure worded
                    ? worded
                    : new Failure("the " + kind + " file is cut off or damaged; fetch or pack it again", cause);
        }
    }

    /** A {@code live} stream is judged by what came with its first line. */
    static Unpacked of(InputStream file, boolean live, Limits limits) throws IOException {
        Peekable outermost = new Peekable(file);
        Peekable in = outermost;
        Signatures head = in.peek(live);
        for (int layer = 0; layer < LAYERS && head.packing() != null; layer++) {
            Packing packing = requireNonNull(head.packing());
            // Gzip by itself cannot swell much beyond a thousand times.
            in = new Peekable(new Layer(packing, in, packing == Packing.GZIP && layer == 0 ? null : outermost, limits));
            head = in.peek(live);
        }
        return new Unpacked(in, head, in != outermost);
    }

    static void checkSwell(long unpacked, long packed, Limits limits) throws Failure {
        if (unpacked > FREE_BYTES && unpacked / limits.get(Limit.SWELL) > packed) {
            throw new Failure(
                    "unpacked, it is " + limits.describe(Limit.SWELL, "unpack it yourself if you trust it"), null);
        }
    }

    /** One layer, which words its library's failures and watches how much it gives. */
    private static final class Layer extends BulkStream {
        private final String kind;
        private final InputStream in;
        private final @Nullable Peekable measure;
        private final Limits limits;
        private long given;

        Layer(Packing packing, InputStream packed, @Nullable Peekable measure, Limits limits) throws IOException {
            kind = packing.name().toLowerCase(Locale.ROOT);
            this.measure = measure;
            this.limits = limits;
            try {
                in = packing.unpack(packed);
            } catch (IOException e) {
                throw Failure.damage(kind, e);
            }
        }

        @Override
        public int read(byte[] into, int offset, int length) throws IOException {
            int count;
            try {
                count = in.read(into, offset, length);
            } catch (IOException | IndexOutOfBoundsException e) {
                throw Failure.damage(kind, e);
            }
            given += Math.max(0, count);
            if (measure != null) {
                checkSwell(given, measure.taken, limits);
            }
            return count;
        }

        @Override
        public void close() throws IOException {
            in.close();
        }
    }

    /** Gives back what was peeked at without waiting for more. */
    private static final class Peekable extends PushbackInputStream {
        private long taken;

        Peekable(InputStream in) {
            super(in, Signatures.LENGTH);
        }

        Signatures peek(boolean live) throws IOException {
            byte[] head = new byte[Signatures.LENGTH];
            int length = 0;
            boolean lineEnded = false;
            while (length < head.length && (!live || !lineEnded || length < LONGEST_MARK)) {
                int count = read(head, length, head.length - length);
                if (count < 0) {
                    break;
                }
                for (int end = length + count; length < end; length++) {
                    lineEnded |= head[length] == '\n' || head[length] == '\r';
                }
            }
            unread(head, 0, length);
            return new Signatures(head, length);
        }

        @Override
        public int read(byte[] into, int offset, int length) throws IOException {
            int peeked = Signatures.LENGTH - pos;
            int count = super.read(into, offset, peeked > 0 ? Math.min(length, peeked) : length);
            taken += Math.max(0, count);
            return count;
        }
    }
}
