package dev.cef.adapters.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cef.runtime.ServerLog;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.handler.codec.http.DefaultFullHttpResponse;
import io.netty.handler.codec.http.DefaultHttpContent;
import io.netty.handler.codec.http.DefaultHttpHeaders;
import io.netty.handler.codec.http.DefaultHttpResponse;
import io.netty.handler.codec.http.DefaultLastHttpContent;
import io.netty.handler.codec.http.HttpHeaders;
import io.netty.handler.codec.http.HttpResponse;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpUtil;
import io.netty.handler.codec.http.HttpVersion;
import io.netty.handler.codec.http.LastHttpContent;
import java.util.HexFormat;
import java.util.concurrent.TimeUnit;

/** The answer to one request: whole, or in chunks. For one thread at a time. */
@SuppressWarnings("FutureReturnValueIgnored") // A failed write closes the connection, which ends the request.
final class HttpReply {
    /** Only the page's own scripts and styles run, and only this server is spoken to. */
    private static final String POLICY =
            "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self';"
                    + " base-uri 'none'; form-action 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'";

    private static final int LONGEST_HEADER = 600;
    private static final int PATIENCE_SECONDS = 60;

    final Channel channel;

    private final String request;
    private final Runnable atEnd;
    private HttpHeaders headers = new DefaultHttpHeaders();
    private boolean started;

    /** {@code request} is for the log. {@code atEnd} runs on the connection's thread once the answer is out, or cannot be. */
    HttpReply(Channel channel, String request, Runnable atEnd) {
        this.channel = channel;
        this.request = request;
        this.atEnd = atEnd;
    }

    /** Anything but printable ASCII is escaped as in an address. Once the answer has started, it is a trailer. */
    void header(String name, Object value) {
        StringBuilder plain = new StringBuilder();
        for (byte next : String.valueOf(value).strip().getBytes(UTF_8)) {
            if (plain.length() < LONGEST_HEADER) {
                plain.append(
                        next >= ' ' && next < 0x7F && next != '%'
                                ? String.valueOf((char) next)
                                : "%" + HexFormat.of().withUpperCase().toHexDigits(next));
            }
        }
        headers.add(name, plain.toString().strip());
    }

    void send(int status, String type, byte[] body) {
        HttpResponse response = new DefaultFullHttpResponse(
                HttpVersion.HTTP_1_1, HttpResponseStatus.valueOf(status), Unpooled.wrappedBuffer(body));
        HttpUtil.setContentLength(response, body.length);
        end(begin(response, type));
    }

    /** An answer that has started is broken off, so that it cannot pass for whole. */
    void fail(HttpFault fault) {
        if (fault.status != 503) {
            ServerLog.refusal(request + " from " + channel.remoteAddress() + " ended as " + fault.status + ": "
                    + fault.getMessage());
        }
        if (started) {
            end(channel.close());
            return;
        }
        if (fault.status == 401) {
            header("WWW-Authenticate", "Bearer");
        }
        send(
                fault.status,
                Route.JSON,
                (MessageJson.object(json -> json.writeStringField("error", fault.getMessage())) + "\n")
                        .getBytes(UTF_8));
    }

    boolean hasStarted() {
        return started;
    }

    void start(String type) {
        HttpResponse response = new DefaultHttpResponse(HttpVersion.HTTP_1_1, HttpResponseStatus.OK);
        HttpUtil.setTransferEncodingChunked(response, true);
        begin(response, type);
    }

    ChannelFuture write(byte[] chunk) {
        return channel.writeAndFlush(new DefaultHttpContent(Unpooled.wrappedBuffer(chunk)));
    }

    /** For a worker's thread, which waits here for a client that reads slowly. */
    void writeAtClientsPace(byte[] chunk) {
        ChannelFuture written = write(chunk);
        if (!channel.isWritable()
                && !(written.awaitUninterruptibly(PATIENCE_SECONDS, TimeUnit.SECONDS) && written.isSuccess())) {
            throw new HttpFault(408, "the client has gone, or does not read its answer");
        }
    }

    void finish() {
        LastHttpContent last = new DefaultLastHttpContent();
        last.trailingHeaders().add(headers);
        end(channel.writeAndFlush(last));
    }

    void closeWhenWritten() {
        channel.writeAndFlush(Unpooled.EMPTY_BUFFER).addListener(written -> channel.close());
    }

    private ChannelFuture begin(HttpResponse response, String type) {
        response.headers()
                .add(headers)
                .set("Content-Type", type.startsWith("text/") ? type + "; charset=utf-8" : type)
                .set("Content-Security-Policy", POLICY)
                .set("X-Content-Type-Options", "nosniff")
                .set("Referrer-Policy", "no-referrer")
                .set("Cache-Control", "no-store");
        headers = new DefaultHttpHeaders();
        started = true;
        return channel.writeAndFlush(response);
    }

    private void end(ChannelFuture last) {
        last.addListener(done -> atEnd.run());
    }
}
