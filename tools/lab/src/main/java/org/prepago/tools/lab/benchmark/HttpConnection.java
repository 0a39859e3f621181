package org.prepago.tools.lab.benchmark;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One terminal's kept-alive connection. It is barely HTTP, because the load shares its cores with the server. */
final class HttpConnection implements AutoCloseable {
    private static final Pattern LENGTH = Pattern.compile("(?i)content-length: ([0-9]+)");
    private static final int TIME_OUT_MILLISECONDS = 60_000;

    private final Socket socket = new Socket();
    private final String headers;
    private byte[] reply = new byte[4096];
    private int length;

    HttpConnection(URI server, String key) {
        headers = " HTTP/1.1\r\nHost: bench\r\nAuthorization: Bearer " + key + "\r\n";
        try {
            socket.setTcpNoDelay(true);
            socket.setSoTimeout(TIME_OUT_MILLISECONDS);
            socket.connect(new InetSocketAddress(server.getHost(), server.getPort()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Gives the status. */
    int buy(String idempotencyKey, String meter, int dollars) {
        String body = "{\"meter\":\"" + meter + "\",\"tender\":\"" + dollars + ".00\"}";
        return exchange("POST /v1/purchases" + headers + "Idempotency-Key: " + idempotencyKey + "\r\nContent-Length: "
                + body.length() + "\r\n\r\n" + body);
    }

    int get(String path) {
        return exchange("GET " + path + headers + "\r\n");
    }

    String lastReply() {
        return new String(reply, 0, length, UTF_8);
    }

    private int exchange(String request) {
        try {
            socket.getOutputStream().write(request.getBytes(US_ASCII));
            length = 0;
            for (int expected = Integer.MAX_VALUE; length < expected; expected = Math.min(expected, wholeLength())) {
                if (length == reply.length) reply = Arrays.copyOf(reply, 2 * length);
                int count = socket.getInputStream().read(reply, length, reply.length - length);
                if (count < 0) throw new EOFException("the server hung up");
                length += count;
            }
            return Integer.parseInt(new String(reply, "HTTP/1.1 ".length(), 3, US_ASCII));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private int wholeLength() {
        String start = new String(reply, 0, Math.min(length, 1024), ISO_8859_1);
        int end = start.indexOf("\r\n\r\n");
        Matcher header = LENGTH.matcher(start);
        return end >= 0 && header.find() ? end + 4 + Integer.parseInt(header.group(1)) : Integer.MAX_VALUE;
    }

    @Override
    public void close() {
        try {
            socket.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
