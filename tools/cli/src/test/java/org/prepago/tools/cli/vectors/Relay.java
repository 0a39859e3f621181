package org.prepago.tools.cli.vectors;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Stands before a loopback port, and can drop every connection, as a server that restarts does. */
final class Relay implements AutoCloseable {
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final ServerSocket listener = new ServerSocket(0, 10, InetAddress.getLoopbackAddress());
    private final List<Socket> callers = new ArrayList<>();
    private boolean down;

    Relay(int port) throws IOException {
        threads.submit(() -> {
            while (true) {
                pass(listener.accept(), port);
            }
        });
    }

    int port() {
        return listener.getLocalPort();
    }

    synchronized void goDown() throws IOException {
        down = true;
        for (Socket caller : callers) {
            caller.close();
        }
    }

    synchronized void comeBack() {
        down = false;
    }

    private synchronized void pass(Socket caller, int port) throws IOException {
        if (down) {
            caller.close();
            return;
        }
        callers.add(caller);
        Socket server = new Socket(InetAddress.getLoopbackAddress(), port);
        threads.submit(() -> pump(caller, server));
        threads.submit(() -> pump(server, caller));
    }

    private static long pump(Socket from, Socket to) throws IOException {
        try (from;
                to) {
            return from.getInputStream().transferTo(to.getOutputStream());
        }
    }

    @Override
    public void close() throws IOException {
        listener.close();
        goDown();
        threads.shutdown();
    }
}
