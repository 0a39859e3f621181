package org.prepago.server.api;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.prepago.pricing.tariff.TariffCatalog;
import org.prepago.protocol.sts.StaTables;
import org.prepago.server.api.mqtt.OutsideBroker;
import org.prepago.server.api.tax.TaxOptions;
import org.prepago.server.link.Retention;

/**
 * How a server is started.
 *
 * @param data its folder, which holds the keys and, by default, the database
 * @param network where it listens
 * @param sandbox whether the billing clock can be set, and sales cued to fail
 * @param database a JDBC URL, in place of SQLite in the folder
 * @param brokers outside brokers, which share the meters, in place of the embedded one
 * @param tariffs the tariffs that it sells and prices
 * @param staTables the tables for EA07 meters
 * @param telemetryKept how long meters' events, readings and load profiles are kept
 * @param tax what it signs Ecuador's electronic invoices with, and where it sends them
 */
public record ServerSettings(
        Path data,
        Network network,
        boolean sandbox,
        Optional<String> database,
        List<OutsideBroker> brokers,
        TariffCatalog tariffs,
        StaTables staTables,
        Duration telemetryKept,
        TaxOptions tax) {
    /** For a server that neither signs nor sends tax documents. */
    public ServerSettings(
            Path data,
            Network network,
            boolean sandbox,
            Optional<String> database,
            Optional<OutsideBroker> broker,
            TariffCatalog tariffs,
            StaTables staTables,
            Duration telemetryKept) {
        this(
                data,
                network,
                sandbox,
                database,
                broker.stream().toList(),
                tariffs,
                staTables,
                telemetryKept,
                TaxOptions.NONE);
    }

    /** A sandbox on free loopback ports, with the shipped tariffs. */
    public static ServerSettings sandbox(Path data) {
        return new ServerSettings(
                data,
                Network.loopback(0, 0),
                true,
                Optional.empty(),
                Optional.empty(),
                TariffCatalog.shipped(),
                StaTables.SAMPLE,
                Retention.USUAL);
    }

    public ServerSettings on(Network other) {
        return new ServerSettings(data, other, sandbox, database, brokers, tariffs, staTables, telemetryKept, tax);
    }

    public ServerSettings storingIn(String url) {
        return new ServerSettings(
                data, network, sandbox, Optional.of(url), brokers, tariffs, staTables, telemetryKept, tax);
    }

    public ServerSettings through(List<OutsideBroker> others) {
        return new ServerSettings(data, network, sandbox, database, others, tariffs, staTables, telemetryKept, tax);
    }

    public ServerSettings with(TaxOptions other) {
        return new ServerSettings(data, network, sandbox, database, brokers, tariffs, staTables, telemetryKept, other);
    }

    // The URLs may hold passwords.
    @Override
    public String toString() {
        return "ServerSettings[" + data + "]";
    }
}
