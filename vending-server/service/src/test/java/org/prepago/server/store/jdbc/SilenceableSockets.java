package org.prepago.server.store.jdbc;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import javax.net.SocketFactory;

/** Real sockets for PostgreSQL's driver, whose packets can be made to vanish with no word to either end. */
public final class SilenceableSockets extends SocketFactory {
    static final String URL_OPTION = "&socketFactory=" + SilenceableSockets.class.getName();

    private static final AtomicInteger SILENCES = new AtomicInteger();
    // Kept, or the collector would close them, and so tell PostgreSQL.
    private static final List<Socket> SILENT = new CopyOnWriteArrayList<>();

    /** Those that are made later work. */
    static void silenceOpenOnes() {
        SILENCES.incrementAndGet();
    }

    @Override
    public Socket createSocket() {
        int silencesBefore = SILENCES.get();
        return new Socket() {
            @Override
            public OutputStream getOutputStream() throws IOException {
                return new FilterOutputStream(super.getOutputStream()) {
                    @Override
                    public void write(byte[] bytes, int from, int length) throws IOException {
                        if (SILENCES.get() == silencesBefore) out.write(bytes, from, length);
                    }

                    @Override
                    public void close() {}
                };
            }

            @Override
            public synchronized void close() throws IOException {
                if (SILENCES.get() == silencesBefore) {
                    super.close();
                } else if (!isInputShutdown()) {
                    shutdownInput();
                    SILENT.add(this);
                }
            }
        };
    }

    @Override
    public Socket createSocket(String host, int port) {
        throw new UnsupportedOperationException();
    }

    @Override
    public Socket createSocket(InetAddress host, int port) {
        throw new UnsupportedOperationException();
    }

    @Override
    public Socket createSocket(String host, int port, InetAddress local, int localPort) {
        throw new UnsupportedOperationException();
    }

    @Override
    public Socket createSocket(InetAddress host, int port, InetAddress local, int localPort) {
        throw new UnsupportedOperationException();
    }
}
