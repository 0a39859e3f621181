package org.prepago.server;

import java.net.InetAddress;
import java.net.URI;
import java.nio.file.Path;
import java.util.Optional;
import org.prepago.pricing.tariff.TariffCatalog;
import org.prepago.protocol.sts.StaTables;

/**
 * How a server is started.
 *
 * @param data its folder, which holds the keys and, by default, the database
 * @param host the address to listen on
 * @param httpPort 0 for any free port
 * @param mqttPort 0 for any free port; unused with an outside broker
 * @param sandbox whether the billing clock can be set
 * @param database a JDBC URL, in place of SQLite in the folder
 * @param broker an outside broker, in place of the embedded one
 * @param tariffs the tariffs that it sells and prices
 * @param staTables the tables for EA07 meters
 */
public record ServerSettings(
        Path data,
        InetAddress host,
        int httpPort,
        int mqttPort,
        boolean sandbox,
        Optional<String> database,
        Optional<URI> broker,
        TariffCatalog tariffs,
        StaTables staTables) {

    /** A sandbox on free loopback ports, with the shipped tariffs. */
    public static ServerSettings sandbox(Path data) {
        return new ServerSettings(
                data,
                InetAddress.getLoopbackAddress(),
                0,
                0,
                true,
                Optional.empty(),
                Optional.empty(),
                TariffCatalog.shipped(),
                StaTables.SAMPLE);
    }

    // The URLs may hold passwords.
    @Override
    public String toString() {
        return "ServerSettings[" + data + "]";
    }
}
