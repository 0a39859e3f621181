package org.prepago.tools.lab.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.util.concurrent.Uninterruptibles;
import com.google.protobuf.CodedInputStream;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.Socket;
import java.net.URI;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.function.BiConsumer;

/** A connection that carries many meters' packets at QoS 1. It is barely MQTT 5, because the load shares its cores with the server. */
final class SharedConnection implements AutoCloseable {
    private static final int CONNECT = 0x10;
    private static final int CONNACK = 0x20;
    private static final int PUBLISH = 0x32;
    private static final int PUBACK = 0x40;
    private static final int SUBSCRIBE = 0x82;
    private static final int TYPE = 0xF0;
    private static final int CLEAN_START_WITH_PASSWORD = 0xC2;
    private static final int HIGHEST_ID = 0xFFFF;
    private static final int BUFFER_BYTES = 1 << 16;

    private final Socket socket;
    private final DataInputStream in;
    private final OutputStream out;
    private final Semaphore window = new Semaphore(LoopbackMosquitto.IN_FLIGHT);
    private int lastId;

    /** @param onMessage gets each topic and payload that arrives, on this connection's own thread */
    SharedConnection(URI broker, String name, BiConsumer<String, byte[]> onMessage) throws IOException {
        socket = new Socket(broker.getHost(), broker.getPort());
        socket.setTcpNoDelay(true);
        in = new DataInputStream(new BufferedInputStream(socket.getInputStream(), BUFFER_BYTES));
        out = new BufferedOutputStream(socket.getOutputStream(), BUFFER_BYTES);
        String[] login = broker.getUserInfo().split(":", 2);
        byte[] flags = {5, (byte) CLEAN_START_WITH_PASSWORD, 0, 0, 0};
        write(CONNECT, text("MQTT"), flags, text(name), text(login[0]), text(login[1]));
        flush();
        if (in.read() != CONNACK || readBody().get(1) != 0) throw new IOException("the broker refused " + name);
        Thread reader = new Thread(() -> readAll(onMessage), name);
        reader.setDaemon(true);
        reader.start();
    }

    void subscribe(String filter) {
        write(SUBSCRIBE, nextIdWithNoProperties(), text(filter), new byte[] {1});
        flush();
    }

    /** It leaves at the next {@link #flush}. Waits while the broker has all that it may have unacknowledged. */
    void publish(String topic, byte[] payload) {
        if (!window.tryAcquire()) {
            flush();
            if (!Uninterruptibles.tryAcquireUninterruptibly(window, Duration.ofMinutes(1)))
                throw new IllegalStateException("the broker has stopped acknowledging");
        }
        write(PUBLISH, text(topic), nextIdWithNoProperties(), payload);
    }

    synchronized void flush() {
        try {
            out.flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void readAll(BiConsumer<String, byte[]> onMessage) {
        try {
            for (int header = in.read(); header >= 0; header = in.read()) {
                ByteBuffer body = readBody();
                if (header == PUBACK) window.release();
                if ((header & TYPE) == (PUBLISH & TYPE)) receive(body, onMessage);
            }
        } catch (IOException | UncheckedIOException e) {
            if (!socket.isClosed()) System.err.println("Lost the broker: " + e.getMessage());
        }
    }

    private void receive(ByteBuffer body, BiConsumer<String, byte[]> onMessage) throws IOException {
        byte[] topic = new byte[body.getShort()];
        byte[] id = new byte[2];
        int properties = body.get(topic).get(id).get();
        byte[] payload = new byte[body.remaining() - properties];
        body.position(body.position() + properties).get(payload);
        write(PUBACK, id);
        if (in.available() == 0) flush();
        onMessage.accept(new String(topic, UTF_8), payload);
    }

    private ByteBuffer readBody() throws IOException {
        byte[] body = new byte[CodedInputStream.readRawVarint32(in.read(), in)];
        in.readFully(body);
        return ByteBuffer.wrap(body);
    }

    private synchronized void write(int header, byte[]... parts) {
        int length = 0;
        for (byte[] part : parts) length += part.length;
        try {
            out.write(header);
            for (; length > Byte.MAX_VALUE; length >>>= 7) out.write(length | Byte.MIN_VALUE);
            out.write(length);
            for (byte[] part : parts) out.write(part);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private synchronized byte[] nextIdWithNoProperties() {
        lastId = lastId % HIGHEST_ID + 1;
        return new byte[] {(byte) (lastId >> Byte.SIZE), (byte) lastId, 0};
    }

    private static byte[] text(String text) {
        byte[] bytes = text.getBytes(UTF_8);
        return ByteBuffer.allocate(2 + bytes.length)
                .putShort((short) bytes.length)
                .put(bytes)
                .array();
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }
}
