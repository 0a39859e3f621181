package org.prepago.meter.mqtt;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.prepago.meter.profile.Broker;
import org.prepago.meter.profile.Credentials;
import org.prepago.meter.profile.Profile;
import org.prepago.protocol.link.Framed;
import org.prepago.protocol.link.Packets;
import org.prepago.protocol.wire.Goodbye;
import org.prepago.protocol.wire.Uplink;

/** Meters' MQTT connections with no meters behind them, as a baseline for what a fleet costs. */
public final class BareClients implements AutoCloseable {
    private static final int AT_A_TIME = 200;

    private final List<Connection> connections = new ArrayList<>();

    /**
     * Connects and subscribes a client for each profile.
     *
     * @param broker in place of the profiles' own
     * @param onPacket hears what any of them receives, on the network's thread
     */
    public BareClients(List<Profile> profiles, Optional<Broker> broker, Consumer<byte[]> onPacket) {
        Deque<CompletableFuture<?>> opening = new ArrayDeque<>();
        Uplink goodbye =
                Uplink.newBuilder().setGoodbye(Goodbye.getDefaultInstance()).build();
        try {
            for (Profile profile : profiles) {
                Credentials link = profile.link().orElseThrow();
                byte[] will =
                        new Packets(profile.number(), link.key()).writeUplink(List.of(Framed.unnumbered(goodbye)));
                Connection connection =
                        new Connection(profile.number(), broker.map(link::at).orElse(link));
                connections.add(connection);
                opening.add(connection.open(will, onPacket, Runnable::run));
                if (opening.size() == AT_A_TIME) opening.remove().join();
            }
            opening.forEach(CompletableFuture::join);
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    public void send(int client, byte[] packet) {
        connections.get(client).send(packet);
    }

    @Override
    public void close() {
        connections.stream().map(Connection::close).toList().forEach(CompletableFuture::join);
    }
}
