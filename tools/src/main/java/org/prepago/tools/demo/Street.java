package org.prepago.tools.demo;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import org.prepago.meter.Meter;
import org.prepago.server.Server;
import org.prepago.server.ServerSettings;
import org.prepago.tools.meter.client.ServerClient;

/** A sandbox server and three meters, whose clocks move together. */
final class Street implements AutoCloseable {
    static final String TARIFF = "ec/residential";

    private static final Instant START =
            OffsetDateTime.parse("2026-03-02T10:00:00-05:00").toInstant();

    final Server server;
    final ServerClient client;
    final Meter home;
    final Meter neighbour;
    final Meter subsidised;

    private final List<Meter> meters = new ArrayList<>();
    private final Path folder;
    private Instant now = START;

    Street(Path folder) throws IOException {
        this.folder = folder;
        server = new Server(ServerSettings.sandbox(data()), InstantSource.system(), new SecureRandom());
        client = new ServerClient(server.http().toString(), Files.readString(server.adminKeyFile()));
        client.setClock(now);
        home = install(TARIFF);
        neighbour = install(TARIFF);
        subsidised = install("ec/residential-dignidad");
    }

    private Meter install(String tariff) {
        Meter meter = Meter.open(client.register(tariff), folder.resolve("meter-" + (meters.size() + 1)), now);
        meters.add(meter);
        return meter;
    }

    Path data() {
        return folder.resolve("server");
    }

    void connect() {
        meters.forEach(Meter::connect);
    }

    void advance(Duration time) {
        now = now.plus(time);
        meters.forEach(meter -> meter.advance(time));
        client.setClock(now);
    }

    @Override
    public void close() {
        meters.forEach(Meter::close);
        server.close();
    }
}
