package org.prepago.tools.lab.soak;

import io.vertx.core.Vertx;
import io.vertx.core.net.NetClient;
import io.vertx.core.net.NetSocket;
import java.util.concurrent.atomic.AtomicInteger;

/** Stands for the network to one loopback port, and can go silent: bytes vanish, and neither end is told. */
final class Relay {
    static final String LOOPBACK = "127.0.0.1";

    final int port;

    private final NetClient client;
    private final int target;
    /** Rises as each silence begins and ends, so it is odd during one. */
    private final AtomicInteger period = new AtomicInteger();

    Relay(Vertx vertx, int target) {
        this.target = target;
        client = vertx.createNetClient();
        port = vertx.createNetServer()
                .connectHandler(this::accept)
                .listen(0, LOOPBACK)
                .await()
                .actualPort();
    }

    /** The connections that are open, and those made before it ends, stay silent for good. */
    void beginSilence() {
        period.incrementAndGet();
    }

    void endSilence() {
        period.incrementAndGet();
    }

    private void accept(NetSocket caller) {
        int opened = period.get();
        caller.exceptionHandler(reset -> {});
        if (opened % 2 == 1) return;
        caller.pause();
        client.connect(target, LOOPBACK)
                .onSuccess(callee -> {
                    carry(caller, callee, opened);
                    carry(callee, caller, opened);
                })
                .onFailure(refused -> caller.close());
    }

    private void carry(NetSocket from, NetSocket to, int opened) {
        from.exceptionHandler(reset -> {})
                .handler(bytes -> {
                    if (period.get() == opened) to.write(bytes);
                })
                .closeHandler(closed -> {
                    if (period.get() == opened) to.close();
                })
                .resume();
    }
}
