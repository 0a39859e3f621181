package org.prepago.tools.system;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.prepago.meter.Meter;
import org.prepago.tools.client.ServerClient;

/** Real meters in this JVM, linked to a server's broker. */
final class LinkedMeters implements AutoCloseable {
    static final Instant MARCH = Instant.parse("2026-03-02T15:00:00Z");

    final List<Meter> meters;

    LinkedMeters(ServerClient server, int count) {
        server.setClock(MARCH);
        meters = Stream.generate(() -> Meter.inMemory(server.register("ec/residential"), MARCH))
                .limit(count)
                .toList();
        meters.forEach(Meter::connect);
    }

    @Override
    public void close() {
        meters.forEach(meter -> meter.startClosing(Duration.ZERO));
    }
}
