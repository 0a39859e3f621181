package org.prepago.tools.lab.benchmark;

import java.io.IOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;

/** The few connections over which a crowd reports. Each meter keeps to one. */
final class Uplinks implements AutoCloseable {
    private static final int CONNECTIONS = 4;

    private final List<SharedConnection> connections = new ArrayList<>();

    Uplinks(URI broker) throws IOException {
        for (int i = 0; i < CONNECTIONS; i++)
            connections.add(new SharedConnection(broker, "crowd-" + i, (topic, packet) -> {}));
    }

    /** As fast as the broker takes them. */
    void send(List<Crowd.Report> reports) {
        reports.forEach(
                report -> connections.get(report.meter() % CONNECTIONS).publish(report.topic(), report.packet()));
        connections.forEach(SharedConnection::flush);
    }

    @Override
    public void close() throws IOException {
        for (SharedConnection connection : connections) connection.close();
    }
}
