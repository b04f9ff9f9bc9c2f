package dev.cef.adapters.grpc.server;

import com.google.protobuf.UnsafeByteOperations;
import dev.cef.runtime.ReceivedRequest;
import dev.cef.v1.FeedRequest;
import io.grpc.KnownLength;
import io.grpc.MethodDescriptor;
import io.grpc.Status;
import java.io.IOException;
import java.io.InputStream;

/** Parses a Feed request, and keeps the bytes that it came as. */
final class FeedMarshaller implements MethodDescriptor.Marshaller<ReceivedRequest> {
    @Override
    public InputStream stream(ReceivedRequest received) {
        return received.bytes().newInput();
    }

    @Override
    public ReceivedRequest parse(InputStream stream) {
        try {
            byte[] bytes = read(stream);
            return new ReceivedRequest(FeedRequest.parseFrom(bytes), UnsafeByteOperations.unsafeWrap(bytes));
        } catch (IOException e) {
            // As gRPC's own marshaller answers.
            throw Status.INTERNAL
                    .withDescription("Invalid protobuf byte sequence")
                    .withCause(e)
                    .asRuntimeException();
        }
    }

    /** The transport bounds the length, of a compressed message too. */
    private static byte[] read(InputStream stream) throws IOException {
        if (!(stream instanceof KnownLength)) {
            return stream.readAllBytes();
        }
        byte[] bytes = new byte[stream.available()];
        if (stream.readNBytes(bytes, 0, bytes.length) < bytes.length) {
            throw new IOException("the message is shorter than its length");
        }
        return bytes;
    }
}
