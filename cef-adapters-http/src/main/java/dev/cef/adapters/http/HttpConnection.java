package dev.cef.adapters.http;

import static java.util.Objects.requireNonNull;

import dev.cef.domain.fault.Words;
import dev.cef.runtime.MemoryBudget;
import dev.cef.runtime.ServiceLimit;
import dev.cef.runtime.ServiceLimits;
import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.handler.codec.http.DefaultFullHttpResponse;
import io.netty.handler.codec.http.HttpContent;
import io.netty.handler.codec.http.HttpObject;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpUtil;
import io.netty.handler.codec.http.HttpVersion;
import io.netty.handler.codec.http.LastHttpContent;
import io.netty.handler.timeout.IdleStateEvent;
import io.netty.util.ReferenceCountUtil;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * One connection, which serves a request at a time. A request is admitted by its head, its body is gathered within the limits, and
 * its route then runs on a worker. All else happens on the connection's own thread.
 */
@SuppressWarnings("FutureReturnValueIgnored") // Nothing follows from a close.
final class HttpConnection extends SimpleChannelInboundHandler<HttpObject> {
    /** A body takes so many times its size, with its events and their results. */
    private static final int BODY_WEIGHT = 3;

    /** A client that is still sending gets so long to read its refusal. Closing at once would discard it. */
    private static final int LINGER_SECONDS = 5;

    private final Router router;
    private final ServiceLimits limits;
    private final MemoryBudget bodies;
    private final Executor workers;

    /** What a client has sent ahead of an answer. */
    private final Queue<HttpObject> early = new ArrayDeque<>();

    private final List<byte[]> pieces = new ArrayList<>();

    /** The request whose body is coming. */
    private @Nullable HttpCall reading;

    private String namespace = "";
    private int size;

    /** The bytes of the body that is being answered. */
    private long held;

    private boolean answering;
    private boolean refused;
    private boolean keepAlive;

    HttpConnection(Router router, ServiceLimits limits, MemoryBudget bodies, Executor workers) {
        this.router = router;
        this.limits = limits;
        this.bodies = bodies;
        this.workers = workers;
    }

    @Override
    protected void channelRead0(ChannelHandlerContext context, HttpObject message) {
        if (answering) {
            context.channel().config().setAutoRead(false);
            early.add(ReferenceCountUtil.retain(message));
        } else if (!refused) {
            take(context, message);
        }
    }

    /** An answer under way may be a stream, or wait for its work; one that the client does not read ends by itself. */
    @Override
    public void userEventTriggered(ChannelHandlerContext context, Object event) {
        if (event instanceof IdleStateEvent && (!answering || !context.channel().isWritable())) {
            context.close();
        }
    }

    @Override
    public void channelInactive(ChannelHandlerContext context) {
        early.forEach(ReferenceCountUtil::release);
        early.clear();
        if (!answering) {
            release();
        }
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        context.close();
    }

    private void take(ChannelHandlerContext context, HttpObject message) {
        HttpReply reply = reading != null
                ? reading.reply
                : new HttpReply(context.channel(), describe(message), () -> answered(context));
        try {
            if (message.decoderResult().isFailure()) {
                throw new HttpFault(400, "this is no HTTP request, or its address or headers are too long");
            }
            if (message instanceof HttpRequest request) {
                begin(context, request, reply);
            }
            if (message instanceof HttpContent content) {
                gather(content.content());
            }
            if (message instanceof LastHttpContent) {
                run(requireNonNull(reading));
            }
        } catch (RuntimeException e) {
            refused = true;
            reply.header("Connection", "close");
            reply.fail(HttpFault.from(e));
        }
    }

    private static String describe(HttpObject message) {
        return message instanceof HttpRequest request
                ? request.method() + " " + Words.quote(request.uri().replaceFirst("\\?.*", ""))
                : "a request";
    }

    private void begin(ChannelHandlerContext context, HttpRequest request, HttpReply reply) {
        reading = router.admit(request, reply);
        namespace = reading.namespace();
        keepAlive = HttpUtil.isKeepAlive(request) && request.protocolVersion().equals(HttpVersion.HTTP_1_1);
        checkSize(HttpUtil.getContentLength(request, 0L));
        if (HttpUtil.is100ContinueExpected(request)) {
            context.writeAndFlush(new DefaultFullHttpResponse(HttpVersion.HTTP_1_1, HttpResponseStatus.CONTINUE));
        }
    }

    /** A route that takes no body passes over it, so that a request without a token holds no memory. */
    private void gather(ByteBuf content) {
        int length = content.readableBytes();
        checkSize((long) size + length);
        if (length > 0 && !requireNonNull(reading).route.takes().isEmpty()) {
            bodies.reserve(
                    namespace,
                    (long) BODY_WEIGHT * length,
                    "this request was not taken; send smaller bodies, or fewer at once");
            byte[] piece = new byte[length];
            content.readBytes(piece);
            pieces.add(piece);
        }
        size += length;
    }

    private void checkSize(long bytes) {
        if (bytes > limits.get(ServiceLimit.MESSAGE_BYTES)) {
            throw new HttpFault(
                    413,
                    "the body is "
                            + limits.exceeded(ServiceLimit.MESSAGE_BYTES, "send it in parts")
                                    .getMessage());
        }
    }

    private void run(HttpCall call) {
        ByteBuffer body = ByteBuffer.allocate(pieces.isEmpty() ? 0 : size);
        pieces.forEach(body::put);
        pieces.clear();
        call.body = body.array();
        held = call.body.length;
        workers.execute(() -> {
            try {
                call.route.handler().accept(call);
            } catch (RuntimeException | Error e) {
                call.reply.fail(HttpFault.from(e));
            }
        });
        answering = true;
    }

    private void answered(ChannelHandlerContext context) {
        answering = false;
        release();
        context.channel().config().setAutoRead(true);
        if (refused) {
            context.executor().schedule(() -> context.close(), LINGER_SECONDS, TimeUnit.SECONDS);
        } else if (!keepAlive) {
            context.close();
        }
        while (!answering && !early.isEmpty()) {
            HttpObject next = early.remove();
            channelRead0(context, next);
            ReferenceCountUtil.release(next);
        }
    }

    private void release() {
        bodies.add(
                namespace,
                -BODY_WEIGHT
                        * (held
                                + pieces.stream()
                                        .mapToLong(piece -> piece.length)
                                        .sum()));
        pieces.clear();
        reading = null;
        held = 0;
        size = 0;
    }
}
