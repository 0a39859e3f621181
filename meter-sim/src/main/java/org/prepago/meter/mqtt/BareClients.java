package org.prepago.meter.mqtt;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.LongSupplier;
import org.prepago.meter.profile.Credentials;
import org.prepago.meter.profile.Profile;
import org.prepago.protocol.link.Framed;
import org.prepago.protocol.link.Packets;
import org.prepago.protocol.wire.Goodbye;
import org.prepago.protocol.wire.Uplink;

/** Meters' MQTT connections with no meters behind them, as a baseline for what a fleet costs. */
public final class BareClients {
    private static final int AT_A_TIME = 200;

    private BareClients() {}

    /** Connects and subscribes a client for each profile, takes a measurement, and hangs up. */
    public static long whileConnected(List<Profile> profiles, LongSupplier measurement) {
        List<Connection> connections = new ArrayList<>();
        List<CompletableFuture<?>> opening = new ArrayList<>();
        try {
            for (Profile profile : profiles) {
                Credentials link = profile.link().orElseThrow();
                Uplink goodbye = Uplink.newBuilder()
                        .setGoodbye(Goodbye.getDefaultInstance())
                        .build();
                byte[] will =
                        new Packets(profile.number(), link.key()).writeUplink(List.of(Framed.unnumbered(goodbye)));
                Connection connection = new Connection(profile.number(), link);
                connections.add(connection);
                opening.add(connection.open(will, packet -> {}, Runnable::run));
                if (opening.size() == AT_A_TIME) {
                    opening.remove(0).join();
                }
            }
            opening.forEach(CompletableFuture::join);
            return measurement.getAsLong();
        } finally {
            connections.stream().map(Connection::close).toList().forEach(CompletableFuture::join);
        }
    }
}
