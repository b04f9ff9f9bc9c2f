package dev.cef.adapters.http;

import dev.cef.runtime.DeploymentService;
import dev.cef.runtime.MemoryBudget;
import dev.cef.runtime.ServerLog;
import dev.cef.runtime.ServiceLimit;
import dev.cef.runtime.ServiceLimits;
import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.SocketChannel;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.handler.codec.http.HttpDecoderConfig;
import io.netty.handler.codec.http.HttpServerCodec;
import io.netty.handler.ssl.SslHandler;
import io.netty.handler.timeout.IdleStateHandler;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;

/** Serves the deployments and the live page over HTTP/1.1. */
@SuppressWarnings("FutureReturnValueIgnored") // Nothing follows from a close.
public final class WebServer implements AutoCloseable {
    /** Connections beyond those that the streams may take. */
    private static final int SPARE_CONNECTIONS = 1024;

    private static final int IDLE_SECONDS = 60;
    private static final int GRACE_SECONDS = 2;

    /** Room for the longest key, escaped. */
    private static final int LONGEST_LINE = 64 << 10;

    /** Parsers and compilers recurse as deep as a pattern nests. */
    private static final long STACK_BYTES = 64L << 20;

    private final EventLoopGroup loops =
            new MultiThreadIoEventLoopGroup(2, new DefaultThreadFactory("cef-http", true), NioIoHandler.newFactory());

    /** At most one for each connection. */
    private final ExecutorService workers = Executors.newCachedThreadPool(work -> {
        Thread thread = new Thread(null, work, "cef-http-worker", STACK_BYTES);
        thread.setDaemon(true);
        return thread;
    });

    private final Channel listener;

    /** Listens at once. */
    public WebServer(DeploymentService service, Documents documents, HttpAccess access, ServiceLimits limits)
            throws IOException {
        Router router = new Router(new Routes(service, documents, limits).all(), new RequestGuard(access));
        MemoryBudget bodies = MemoryBudget.ofTraffic(limits);
        Semaphore places =
                new Semaphore((int) Math.min(Integer.MAX_VALUE, limits.get(ServiceLimit.STREAMS) + SPARE_CONNECTIONS));
        ChannelFuture bound = new ServerBootstrap()
                .group(loops)
                .channel(NioServerSocketChannel.class)
                .childHandler(new ChannelInitializer<SocketChannel>() {
                    @Override
                    protected void initChannel(SocketChannel channel) {
                        if (!places.tryAcquire()) {
                            ServerLog.refusal("closed a connection from " + channel.remoteAddress()
                                    + ", since too many are open; raise " + ServiceLimit.STREAMS.flag());
                            channel.close();
                            return;
                        }
                        channel.closeFuture().addListener(closed -> places.release());
                        secure(channel, access);
                        channel.pipeline()
                                .addLast(
                                        new IdleStateHandler(0, 0, IDLE_SECONDS),
                                        new HttpServerCodec(new HttpDecoderConfig()
                                                .setMaxInitialLineLength(LONGEST_LINE)
                                                .setMaxChunkSize(1 << 16)),
                                        new HttpConnection(router, limits, bodies, workers));
                    }
                })
                .bind(access.address())
                .awaitUninterruptibly();
        listener = bound.channel();
        if (!bound.isSuccess()) {
            close();
            throw new IOException(bound.cause());
        }
    }

    public int port() {
        return ((InetSocketAddress) listener.localAddress()).getPort();
    }

    /** Call it after the service has drained, so that what was taken is answered. */
    @Override
    public void close() {
        listener.close();
        workers.shutdown();
        try {
            workers.awaitTermination(GRACE_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        loops.shutdownGracefully(50, 1000, TimeUnit.MILLISECONDS).awaitUninterruptibly(GRACE_SECONDS, TimeUnit.SECONDS);
    }

    private static void secure(Channel channel, HttpAccess access) {
        SSLContext tls = access.tls();
        if (tls != null) {
            SSLEngine engine = tls.createSSLEngine();
            engine.setUseClientMode(false);
            engine.setNeedClientAuth(access.mutual());
            channel.pipeline().addLast(new SslHandler(engine));
        }
    }
}
