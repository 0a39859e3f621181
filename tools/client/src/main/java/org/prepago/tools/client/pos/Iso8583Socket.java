package org.prepago.tools.client.pos;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.SSLSocketFactory;

/** A connection that carries ISO 8583 frames. */
public final class Iso8583Socket implements Closeable {
    private static final int MOST_BYTES = 4096;

    private final Route route;
    private final Socket socket;
    private long deadline;

    /** @param ascii whether lengths are 4 digits, in place of 2 bytes */
    public record Route(URI address, Optional<SSLSocketFactory> tls, boolean ascii, Duration timeOut) {}

    Iso8583Socket(Route route) throws IOException {
        this.route = route;
        Socket plain = new Socket();
        try {
            int millis = Math.toIntExact(route.timeOut().toMillis());
            plain.connect(
                    new InetSocketAddress(
                            route.address().getHost(), route.address().getPort()),
                    millis);
            plain.setTcpNoDelay(true);
            plain.setSoTimeout(millis);
            socket = route.tls().isPresent() ? secure(plain, route.tls().get(), route.address()) : plain;
        } catch (IOException e) {
            plain.close();
            throw e;
        }
    }

    private static Socket secure(Socket plain, SSLSocketFactory tls, URI address) throws IOException {
        SSLSocket secure = (SSLSocket) tls.createSocket(plain, address.getHost(), address.getPort(), true);
        SSLParameters parameters = secure.getSSLParameters();
        // A bare TLS socket would take any host's certificate.
        parameters.setEndpointIdentificationAlgorithm("HTTPS");
        secure.setSSLParameters(parameters);
        secure.startHandshake();
        return secure;
    }

    /** Starts the time-out, which covers all that is received until the next message is sent. */
    void send(byte[] message) throws IOException {
        ByteBuffer frame = ByteBuffer.allocate(message.length + headerBytes());
        if (route.ascii()) {
            frame.put(String.format(Locale.ROOT, "%04d", message.length).getBytes(US_ASCII));
        } else {
            frame.putShort((short) message.length);
        }
        deadline = System.nanoTime() + route.timeOut().toNanos();
        socket.getOutputStream().write(frame.put(message).array());
    }

    byte[] receive() throws IOException {
        int length;
        do {
            length = length(read(headerBytes()));
        } while (length == 0);
        if (length < 0 || length > MOST_BYTES) throw new IOException("what it sent is not an ISO 8583 frame");
        return read(length);
    }

    private int length(byte[] header) {
        if (!route.ascii()) return ByteBuffer.wrap(header).getShort();
        String digits = new String(header, US_ASCII);
        return digits.matches("[0-9]+") ? Integer.parseInt(digits) : -1;
    }

    private int headerBytes() {
        return route.ascii() ? 4 : 2;
    }

    private byte[] read(int length) throws IOException {
        byte[] bytes = new byte[length];
        int filled = 0;
        while (filled < length) {
            long millis = Duration.ofNanos(deadline - System.nanoTime()).toMillis();
            if (millis <= 0) throw new SocketTimeoutException("Read timed out");
            socket.setSoTimeout(Math.toIntExact(millis));
            int count = socket.getInputStream().read(bytes, filled, length - filled);
            if (count < 0) throw new EOFException("it closed the connection");
            filled += count;
        }
        return bytes;
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }
}
