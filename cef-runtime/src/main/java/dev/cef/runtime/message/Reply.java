package dev.cef.runtime.message;

import com.google.protobuf.ByteString;
import com.google.protobuf.InvalidProtocolBufferException;
import dev.cef.v1.FeedResponse;
import dev.cef.v1.ResultBatch;
import org.jspecify.annotations.Nullable;

/** A response on its way to a client. The parts of a large answer wait as bytes, in a fraction of the heap, until they are sent. */
public final class Reply {
    private static final int MESSAGE_BYTES = 96;

    private final @Nullable FeedResponse whole;
    private final ByteString packed;
    private final long number;

    private Reply(@Nullable FeedResponse whole, ByteString packed, long number) {
        this.whole = whole;
        this.packed = packed;
        this.number = number;
    }

    public static Reply of(FeedResponse response) {
        return response.getPart() > 0
                ? new Reply(null, response.toByteString(), response.getPartOf())
                : new Reply(response, ByteString.EMPTY, response.getThrough());
    }

    public FeedResponse message() {
        try {
            return whole != null ? whole : FeedResponse.parseFrom(packed);
        } catch (InvalidProtocolBufferException e) {
            throw new IllegalStateException(e);
        }
    }

    /** The last of the producer's numbers that it answers, or is a part of the answer to. */
    public long number() {
        return number;
    }

    public boolean hasContent() {
        return whole == null || whole.hasBatch() || whole.getResultsCount() > 0 || whole.getRefusalsCount() > 0;
    }

    /** 0 unless it is a part. */
    public int packedBytes() {
        return packed.size();
    }

    /** About what it takes in the heap. */
    public long weight() {
        if (whole == null) {
            return (long) MESSAGE_BYTES + packed.size();
        }
        ResultBatch batch = whole.getBatch();
        return whole.getSerializedSize()
                + MESSAGE_BYTES * (1L + whole.getResultsCount() + whole.getRefusalsCount())
                + 16L * batch.getForecastCodesCount()
                + 40L * (batch.getKeys().getValuesCount() + batch.getTags().getValuesCount());
    }
}
