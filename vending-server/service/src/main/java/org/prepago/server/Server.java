package org.prepago.server;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.time.InstantSource;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.random.RandomGenerator;
import org.prepago.pricing.tariff.TariffException;
import org.prepago.server.accounts.Accounts;
import org.prepago.server.http.HttpApi;
import org.prepago.server.keys.SecurityModule;
import org.prepago.server.keys.SoftwareModule;
import org.prepago.server.meters.Meters;
import org.prepago.server.mqtt.BrokerLink;
import org.prepago.server.mqtt.EmbeddedBroker;
import org.prepago.server.outbox.Presence;
import org.prepago.server.store.Database;
import org.prepago.server.store.StoreException;
import org.prepago.server.store.jdbc.Schema;
import org.prepago.server.tariffs.TariffBook;
import org.prepago.server.threads.Chores;
import org.prepago.server.vendors.ApiKeys;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A running vending server: its database, broker, HTTP API and background work. */
public final class Server implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Server.class);
    private static final Duration SECOND = Duration.ofSeconds(1);

    private final Deque<AutoCloseable> parts = new ArrayDeque<>();
    private final DataFolder folder;
    private final URI http;
    private final URI broker;
    private Runnable seal = () -> {};

    /**
     * Returns once it can sell.
     *
     * @param random must be cryptographically strong, outside tests
     * @throws StartException naming the cause, after releasing whatever it had taken
     */
    public Server(ServerSettings settings, InstantSource realTime, RandomGenerator random) {
        folder = new DataFolder(settings.data());
        try {
            // A folder in use is the likelier cause of a port in use, but a port in use must not leave a new folder.
            boolean locked = folder.exists();
            if (locked) own(folder.lock());
            int mqttPort = Addresses.checkPorts(settings);
            if (!locked) own(folder.lock());
            broker = settings.broker()
                    .map(Addresses::forMeters)
                    .orElseGet(() -> Addresses.of("mqtt", settings.host(), mqttPort));
            http = start(settings, realTime, random);
        } catch (RuntimeException e) {
            close();
            throw e instanceof StoreException || e instanceof TariffException
                    ? new StartException("cannot start", e)
                    : e;
        }
    }

    private URI start(ServerSettings settings, InstantSource realTime, RandomGenerator random) {
        Database database = own(Installation.open(folder, settings.database(), Schema.MIGRATE));
        SecurityModule module = Installation.unlock(folder, database, realTime, random);
        BrokerLink link = new BrokerLink(
                settings.broker().orElse(broker), module, settings.broker().isPresent(), random);
        Operations operations = new Operations(settings, database, module, link, broker, realTime, random);
        checkTariffs(database, operations.tariffs);
        seal = operations.sequencer::seal;
        AutoCloseable lastCheckpoint = seal::run;
        own(lastCheckpoint);

        if (settings.broker().isEmpty()) startBroker(settings.host(), database, module);
        try {
            own(link).connect(operations.inbox::receive);
        } catch (IOException e) {
            throw new StartException("cannot connect to the broker at " + broker, e);
        }

        Chores chores = own(new Chores());
        chores.every(SECOND, "Sealing the audit log", seal);
        chores.every(SECOND, "Sweeping the outbox", operations.courier::sweep);
        chores.every(SECOND.multipliedBy(2), "Issuing key changes", operations.keyChanges::resume);
        chores.every(SECOND.multipliedBy(2), "Checking the tariffs' dates", operations.tariffDesk::logWarnings);

        HttpApi api = own(new HttpApi(
                new ApiKeys(database), operations.routes, () -> database.read(SoftwareModule::isInstalled)));
        try {
            return Addresses.of("http", settings.host(), api.listen(settings.host(), settings.httpPort()));
        } catch (IOException e) {
            throw Addresses.cannotListen("HTTP", settings.host(), settings.httpPort(), e);
        }
    }

    private static void checkTariffs(Database database, TariffBook tariffs) {
        List<String> missing = Database.await(database.read(tx -> Accounts.tariffsInUse(tx).stream()
                .filter(id -> tariffs.find(tx, id).isEmpty())
                .toList()));
        if (!missing.isEmpty()) {
            throw new StartException("meters are registered on " + String.join(", ", missing)
                    + ", which this server was not given: name the folder of those tariffs with --tariffs");
        }
    }

    private void startBroker(InetAddress host, Database database, SecurityModule module) {
        Database.await(database.write(Presence::everyoneLeft));
        try {
            own(EmbeddedBroker.start(
                    folder.brokerFolder(),
                    new InetSocketAddress(host, broker.getPort()),
                    module,
                    meter -> database.read(tx -> Meters.find(tx, meter).isPresent())));
        } catch (IOException e) {
            throw Addresses.cannotListen("MQTT", host, broker.getPort(), e);
        }
    }

    private <T extends AutoCloseable> T own(T part) {
        parts.push(part);
        return part;
    }

    public URI http() {
        return http;
    }

    /** Where meters connect. */
    public URI broker() {
        return broker;
    }

    public Path adminKeyFile() {
        return folder.adminKeyFile();
    }

    /** Signs a checkpoint now, without waiting for the one that comes each second. */
    public void sealAuditLog() {
        seal.run();
    }

    /** Stops taking requests, finishes those under way, and seals the audit log. */
    @Override
    public synchronized void close() {
        while (!parts.isEmpty()) {
            try {
                parts.pop().close();
            } catch (Exception e) {
                LOG.warn("Part of the server did not stop cleanly: {}", e.toString());
            }
        }
    }
}
