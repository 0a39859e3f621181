package org.prepago.tools.lab.demo;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BinaryOperator;
import org.prepago.meter.Meter;
import org.prepago.meter.fleet.Shop.Answer;
import org.prepago.meter.fleet.Shop.Order;
import org.prepago.meter.fleet.Shop.Refused;
import org.prepago.server.api.Server;
import org.prepago.server.api.ServerSettings;
import org.prepago.tools.client.ServerClient;
import org.prepago.tools.client.ServerException;
import org.prepago.tools.client.ServerShop;

/** A sandbox server and three meters, whose clocks move together. */
public final class DemoSystem implements AutoCloseable {
    static final String TARIFF = "ec/residential";

    private static final Instant START =
            OffsetDateTime.parse("2026-03-02T10:00:00-05:00").toInstant();

    public final Server server;
    public final ServerClient client;
    public final Meter home;
    final Meter neighbour;
    final Meter subsidised;

    private final List<Meter> meters = new CopyOnWriteArrayList<>();
    private final Path folder;
    private Instant now = START;

    public DemoSystem(Path folder) throws IOException {
        this.folder = folder;
        server = new Server(ServerSettings.sandbox(data()), InstantSource.system(), new SecureRandom());
        client = new ServerClient(server.http().toString(), Files.readString(server.adminKeyFile()));
        client.setClock(now);
        home = install(TARIFF);
        neighbour = install(TARIFF);
        subsidised = install("ec/residential-dignidad");
    }

    Meter install(String tariff) {
        Meter meter = Meter.open(client.register(tariff), folder.resolve("meter-" + (meters.size() + 1)), now);
        meters.add(meter);
        return meter;
    }

    Path data() {
        return folder.resolve("server");
    }

    Instant now() {
        return now;
    }

    /** Gives the time that they reach, which is later if a console has run one of them further. */
    Instant moveMetersTo(Instant time) {
        now = meters.stream().map(meter -> meter.read().time()).reduce(time, BinaryOperator.maxBy(Instant::compareTo));
        for (Meter meter : meters) {
            Duration behind = Duration.between(meter.read().time(), now);
            if (!behind.isNegative()) meter.advance(behind);
        }
        return now;
    }

    void connect() {
        meters.forEach(Meter::connect);
    }

    void advance(Duration time) {
        client.setClock(moveMetersTo(now.plus(time)));
    }

    /** Sells at the time that the demo's meter has reached, which its console may have moved. */
    public Answer sellAtHomesTime(Order order) {
        try {
            client.setClock(home.read().time());
        } catch (ServerException e) {
            return new Refused(String.valueOf(e.getMessage()));
        }
        return new ServerShop(client).sell(order);
    }

    @Override
    public void close() {
        meters.forEach(Meter::close);
        server.close();
    }
}
