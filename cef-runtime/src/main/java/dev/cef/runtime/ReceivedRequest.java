package dev.cef.runtime;

import com.google.protobuf.ByteString;
import dev.cef.v1.FeedRequest;

/** A Feed request together with its encoded bytes, so that the log need not encode it again. */
public record ReceivedRequest(FeedRequest request, ByteString bytes) {}
