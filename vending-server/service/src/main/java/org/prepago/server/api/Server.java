package org.prepago.server.api;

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
import java.util.Map;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.prepago.pricing.tariff.TariffException;
import org.prepago.server.accounts.Accounts;
import org.prepago.server.accounts.TariffsInForce;
import org.prepago.server.api.http.HttpApi;
import org.prepago.server.api.http.Probes;
import org.prepago.server.api.http.WebhookPoster;
import org.prepago.server.api.iso8583.Exchange;
import org.prepago.server.api.iso8583.SwitchPort;
import org.prepago.server.api.monitoring.Metrics;
import org.prepago.server.api.monitoring.Readiness;
import org.prepago.server.api.monitoring.WatchedDatabase;
import org.prepago.server.api.mqtt.Brokers;
import org.prepago.server.api.mqtt.EmbeddedBroker;
import org.prepago.server.api.mqtt.OutsideBroker;
import org.prepago.server.api.routes.RequestRules;
import org.prepago.server.api.routes.Routes;
import org.prepago.server.api.tax.TaxJobs;
import org.prepago.server.api.tls.Certificate;
import org.prepago.server.api.web.WebConsole;
import org.prepago.server.audit.ObservedTime;
import org.prepago.server.audit.SandboxClock;
import org.prepago.server.audit.keys.SecurityModule;
import org.prepago.server.audit.repeats.KeptReplies;
import org.prepago.server.installation.DataFolder;
import org.prepago.server.installation.Installation;
import org.prepago.server.installation.Operations;
import org.prepago.server.installation.StartException;
import org.prepago.server.lifecycle.Registrar;
import org.prepago.server.link.BrokerChoice;
import org.prepago.server.link.Presence;
import org.prepago.server.link.Retention;
import org.prepago.server.link.certificates.Revocations;
import org.prepago.server.link.certificates.SignIn;
import org.prepago.server.store.BackgroundJobs;
import org.prepago.server.store.Database;
import org.prepago.server.store.StoreException;
import org.prepago.server.webhooks.Dispatcher;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A running vending server: its database, broker, ports and background work. */
public final class Server implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Server.class);
    private static final Duration SECOND = Duration.ofSeconds(1);

    private final Deque<AutoCloseable> parts = new ArrayDeque<>();
    private final DataFolder folder;
    private final Network network;
    private final Addresses addresses;
    private final List<OutsideBroker> outside;
    private final BrokerChoice brokerChoice;
    private final Operations operations;
    private final List<URI> iso8583;
    private final WebConsole console;
    private final URI http;

    /**
     * Returns once it can sell.
     *
     * @param random must be cryptographically strong, outside tests
     * @throws StartException naming the cause, after releasing whatever it had taken
     */
    public Server(ServerSettings settings, InstantSource realTime, RandomGenerator random) {
        this(settings, realTime, Optional.empty(), random);
    }

    /** @param simulatedTime what a sandbox bills by, until its clock is set through the API */
    public Server(
            ServerSettings settings,
            InstantSource realTime,
            Optional<InstantSource> simulatedTime,
            RandomGenerator random) {
        Installation installation =
                Installation.at(settings.data(), settings.database(), simulatedTime.orElse(realTime), random);
        folder = installation.folder();
        network = settings.network();
        outside = settings.brokers();
        try {
            // A folder in use is the likelier cause of a port in use, but a port in use must not leave a new folder.
            boolean locked = folder.exists();
            if (locked) own(folder.lock());
            addresses = Addresses.check(settings);
            if (!locked) own(folder.lock());

            WatchedDatabase database = own(new WatchedDatabase(installation.openForService(), random));
            SecurityModule module = installation.unlock(database);
            Brokers link = outside.isEmpty()
                    ? new Brokers(addresses.forServer(), addresses.forMeters(), module, random)
                    : new Brokers(outside, module, random);
            brokerChoice = chooseBrokers(database);
            operations = new Operations(setup(settings), database, module, link, realTime, random);
            simulatedTime.ifPresent(time -> ((SandboxClock) operations.clock).follow(time));
            checkTariffs(database, operations.tariffs);
            operations.unrecordedTables.recordAll();
            operations.earlierBookings.fillIn();
            operations.imports.finishAll(RequestRules.IMPORTS);
            AutoCloseable lastCheckpoint = operations.sequencer::signCheckpoint;
            AutoCloseable lastStatuses = operations.inbox::writeRoutineStatuses;
            own(lastCheckpoint);
            own(lastStatuses);

            operations.revocations.refresh();
            Optional<EmbeddedBroker> embedded =
                    outside.isEmpty() ? Optional.of(startBroker(database, module, random)) : Optional.empty();
            own(link).connect(operations.inbox);
            BackgroundJobs jobs = startBackgroundJobs(settings, link, realTime);
            keepCertificates(jobs, link, embedded);
            // After the jobs, so that it is closed first, and stopping does not wait for a slow office.
            own(new TaxJobs(settings.tax(), operations, jobs));
            iso8583 = network.isoPorts().stream().map(this::listenForIso8583).toList();
            console = own(new WebConsole(operations, random));
            Readiness readiness = new Readiness(
                    database,
                    operations.tariffManagement,
                    operations.taxAdministration,
                    link::connected,
                    jobs::failing);
            http = listenForHttp(
                    new Probes(
                            readiness,
                            new Metrics(
                                    database,
                                    operations.audit.committed(),
                                    operations.sales::waiting,
                                    readiness,
                                    () -> link.packetsDropped() + operations.inbox.statusesDropped(),
                                    brokerChoice::meters,
                                    realTime),
                            operations.revocations,
                            !network.host().isLoopbackAddress()),
                    random);
        } catch (RuntimeException e) {
            close();
            throw e instanceof StoreException || e instanceof TariffException
                    ? new StartException("cannot start", e)
                    : e;
        }
    }

    private BrokerChoice chooseBrokers(Database database) {
        if (outside.isEmpty()) return BrokerChoice.only(addresses.forMeters());
        BrokerChoice choice = BrokerChoice.among(outside.stream()
                .filter(broker -> !broker.retiring())
                .map(OutsideBroker::inProfiles)
                .toList());
        if (outside.size() > 1) choice.recount(database);
        return choice;
    }

    private Operations.Setup setup(ServerSettings settings) {
        Optional<String> authority = outside.stream()
                .findFirst()
                .map(OutsideBroker::authority)
                .orElseGet(() -> network.tls().flatMap(Certificate::privateAuthority));
        return new Operations.Setup(
                settings.sandbox(),
                settings.tariffs(),
                settings.staTables(),
                new Registrar.BrokerAddress(brokerChoice, authority, addresses.certificates()),
                network.requestsPerSecond(),
                network.allowsPlainText());
    }

    private static void checkTariffs(Database database, TariffsInForce tariffs) {
        List<String> missing = Database.await(database.read(tx -> Accounts.tariffsInUse(tx).stream()
                .filter(id -> tariffs.find(tx, id).isEmpty())
                .toList()));
        if (!missing.isEmpty()) {
            throw new StartException("meters are registered on " + String.join(", ", missing)
                    + ", which this server was not given: name the folder of those tariffs with --tariffs");
        }
    }

    private EmbeddedBroker startBroker(Database database, SecurityModule module, RandomGenerator random) {
        Database.await(database.write(Presence::everyoneLeft));
        InetSocketAddress forMeters = new InetSocketAddress(network.host(), broker().getPort());
        try {
            return own(EmbeddedBroker.start(
                    folder.makeBrokerFolder(),
                    network.tls().isEmpty()
                            ? forMeters
                            : new InetSocketAddress(
                                    InetAddress.getLoopbackAddress(),
                                    addresses.forServer().getPort()),
                    network.tls().map(certificate -> new EmbeddedBroker.SecurePort(forMeters, certificate)),
                    certificatePorts().stream()
                            .findFirst()
                            .map(url -> EmbeddedBroker.CertificatePort.of(
                                    new InetSocketAddress(network.host(), url.getPort()),
                                    url.getHost(),
                                    operations.authority,
                                    random)),
                    module,
                    (meter, certificate) -> database.read(tx -> SignIn.admits(tx, meter, certificate))));
        } catch (IOException e) {
            throw Addresses.cannotListen("MQTT", network.host(), forMeters.getPort(), e);
        }
    }

    private BackgroundJobs startBackgroundJobs(ServerSettings settings, Brokers link, InstantSource realTime) {
        Dispatcher webhooks = new Dispatcher(
                operations.database,
                operations.audit,
                operations.clock,
                operations.module,
                own(new WebhookPoster(realTime)),
                realTime);
        Retention retention =
                new Retention(operations.database, operations.clock, operations.tariffs, settings.telemetryKept());
        BackgroundJobs jobs = own(new BackgroundJobs());
        // Ahead of the chores, so that stopping does not wait for a broker that is away.
        own(link);
        link.keepUp(jobs, operations, realTime);
        jobs.every(SECOND, "Signing the audit log", operations.sequencer::signCheckpoint);
        jobs.every(SECOND.dividedBy(10), "Writing routine statuses", operations.inbox::writeRoutineStatuses);
        jobs.every(SECOND, "Sweeping the outbox", operations.outboxSender::sweep);
        jobs.every(SECOND, "Confirming overdue sales", operations.reversals::confirmOverdue);
        jobs.every(SECOND.dividedBy(2), "Sending webhooks", webhooks::dispatch);
        jobs.every(SECOND.multipliedBy(2), "Issuing key changes", operations.keyChanges::resume);
        jobs.every(SECOND.dividedBy(2), "Rolling out firmware", operations.rolloutJob::stepIfRested);
        jobs.every(SECOND.dividedBy(4), "Correcting prices", operations.tariffCorrections::resume);
        jobs.every(SECOND.multipliedBy(2), "Checking the tariffs' dates", operations.tariffManagement::logWarnings);
        jobs.every(
                SECOND,
                "Counting the time that goes by",
                new ObservedTime(operations.database, operations.clock)::update);
        jobs.every(SECOND.multipliedBy(10), "Totalling closed months", operations.ledgerTotals::storeClosedMonths);
        jobs.every(SECOND.multipliedBy(2), "Finishing imports", () -> operations.imports.tidy(RequestRules.IMPORTS));
        jobs.every(KeptReplies.PAUSE, "Erasing old replies", operations.keptReplies::eraseOld);
        jobs.every(SECOND, "Removing old telemetry", retention::step);
        jobs.every(SECOND.dividedBy(2), "Indexing accounts for the search", operations.overview::indexChanges);
        if (outside.size() > 1) {
            jobs.every(
                    Duration.ofMinutes(5),
                    "Counting each broker's meters",
                    () -> brokerChoice.recount(operations.database));
        }
        return jobs;
    }

    private void keepCertificates(BackgroundJobs jobs, Brokers link, Optional<EmbeddedBroker> embedded) {
        Revocations revocations = operations.revocations;
        jobs.every(SECOND.dividedBy(4), "Learning of revocations", () -> {
            Map<String, Long> before = revocations.times();
            revocations.refresh();
            embedded.ifPresent(broker -> revocations.since(before).forEach(broker::hangUpOn));
        });
        if (!certificatePorts().isEmpty()) {
            jobs.every(SECOND.dividedBy(2), "Renewing certificates", () -> operations.renewals.step(link));
        } else if (Database.await(operations.database.read(SignIn::anyHasCertificate))) {
            LOG.warn(
                    "Meters have certificates, but this server has no --certificate-port, so it renews none{}",
                    embedded.isPresent() ? ", and they cannot connect" : "");
        }
    }

    private URI listenForIso8583(Network.IsoPort port) {
        try {
            SwitchPort listener = own(new SwitchPort(new Exchange(operations, port.dialect())));
            return network.url(
                    "iso8583", listener.listen(new InetSocketAddress(network.host(), port.number()), network.tls()));
        } catch (IOException e) {
            throw Addresses.cannotListen("ISO 8583", network.host(), port.number(), e);
        }
    }

    private URI listenForHttp(Probes probes, RandomGenerator random) {
        HttpApi api = own(new HttpApi(operations, Routes.all(), probes, console::mount, network.tls(), random));
        try {
            return network.url("http", api.listen(network.host(), network.httpPort()));
        } catch (IOException e) {
            throw Addresses.cannotListen("HTTP", network.host(), network.httpPort(), e);
        }
    }

    private <T extends AutoCloseable> T own(T part) {
        parts.push(part);
        return part;
    }

    public URI http() {
        return http;
    }

    /** The web console, to which a simulation can add pages of its own. */
    public WebConsole console() {
        return console;
    }

    /** Where meters connect, in the order that it was given them. */
    public List<URI> brokers() {
        return outside.isEmpty()
                ? List.of(broker())
                : outside.stream().map(OutsideBroker::inProfiles).toList();
    }

    /** Where meters connect with certificates. */
    public List<URI> certificatePorts() {
        return addresses.certificates().byBroker().values().stream().sorted().toList();
    }

    /** The first of {@link #brokers}. */
    public URI broker() {
        return addresses.forMeters();
    }

    /** In the order of the ports that it was given. */
    public List<URI> iso8583() {
        return iso8583;
    }

    public Path adminKeyFile() {
        return folder.adminKeyFile();
    }

    /** Signs a checkpoint now, without waiting for the one that comes each second. */
    public void signCheckpoint() {
        operations.sequencer.signCheckpoint();
    }

    /** Stops taking requests, finishes those under way, and signs a last checkpoint. */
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
