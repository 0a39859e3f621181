package org.prepago.server.iso8583;

import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.SocketChannel;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.handler.ssl.SslContext;
import io.netty.handler.ssl.SslContextBuilder;
import io.netty.handler.timeout.ReadTimeoutException;
import io.netty.handler.timeout.ReadTimeoutHandler;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import javax.net.ssl.SSLException;
import org.prepago.server.threads.Threads;
import org.prepago.server.tls.Certificate;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The TCP port for ISO 8583. Answers go out as they are ready, and so may overtake each other. */
public final class SwitchPort implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(SwitchPort.class);
    private static final int IDLE_SECONDS = 120;
    private static final int MAX_CONNECTIONS = 4096;
    private static final int MAX_UNANSWERED = 256;

    private final EventLoopGroup loop =
            new MultiThreadIoEventLoopGroup(1, Threads.named("iso8583"), NioIoHandler.newFactory());
    private final AtomicInteger connections = new AtomicInteger();
    private final Exchange exchange;

    public SwitchPort(Exchange exchange) {
        this.exchange = exchange;
    }

    /** Gives the port, which is a free one if 0 was asked for. */
    public int listen(InetSocketAddress address, boolean asciiLengths, Optional<Certificate> certificate)
            throws IOException {
        Optional<SslContext> tls = certificate.isEmpty()
                ? Optional.empty()
                : Optional.of(SslContextBuilder.forServer(certificate.get().keyManagers())
                        .build());
        ChannelFuture bound = new ServerBootstrap()
                .group(loop)
                .channel(NioServerSocketChannel.class)
                .childHandler(new ChannelInitializer<SocketChannel>() {
                    @Override
                    protected void initChannel(SocketChannel channel) {
                        channel.closeFuture().addListener(closed -> connections.decrementAndGet());
                        if (connections.incrementAndGet() > MAX_CONNECTIONS) channel.close();
                        tls.ifPresent(context -> channel.pipeline().addLast(context.newHandler(channel.alloc())));
                        // After the framing, so that only a whole message counts as a sign of life.
                        channel.pipeline()
                                .addLast(new Framing(asciiLengths), new ReadTimeoutHandler(IDLE_SECONDS), new Line());
                    }
                })
                .bind(address)
                .awaitUninterruptibly();
        if (!bound.isSuccess()) throw new IOException(bound.cause().getMessage(), bound.cause());
        return ((InetSocketAddress) bound.channel().localAddress()).getPort();
    }

    @Override
    public void close() {
        loop.shutdownGracefully(0, 2, TimeUnit.SECONDS).awaitUninterruptibly();
    }

    /** One connection. */
    private final class Line extends SimpleChannelInboundHandler<byte[]> {
        private final Set<String> signedOn = ConcurrentHashMap.newKeySet();
        private int unanswered;

        @Override
        protected void channelRead0(ChannelHandlerContext context, byte[] message) {
            Channel channel = context.channel();
            CompletableFuture<byte[]> answer = exchange.answer(message, signedOn);
            count(channel, 1);
            answer.whenComplete((bytes, failure) -> {
                if (failure != null) {
                    exceptionCaught(context, failure);
                } else {
                    channel.writeAndFlush(bytes).addListener(written -> count(channel, -1));
                }
            });
        }

        // A peer that sends faster than it reads is made to wait, so that it can't fill the server's memory.
        private void count(Channel channel, int change) {
            unanswered += change;
            channel.config().setAutoRead(unanswered < MAX_UNANSWERED);
        }

        @Override
        public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
            // Netty's message for a failed handshake holds the bytes that came, which may be a whole request.
            String reason = cause.getCause() instanceof SSLException ? "its TLS handshake failed" : cause.getMessage();
            boolean ordinary = cause instanceof ReadTimeoutException || cause instanceof IOException;
            (ordinary ? LOG.atDebug() : LOG.atWarn())
                    .log(
                            "Closed the ISO 8583 connection from {}: {}",
                            context.channel().remoteAddress(),
                            reason);
            context.close();
        }
    }
}
