package org.prepago.server.lifecycle;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.net.URI;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.prepago.pricing.money.Energy;
import org.prepago.pricing.tariff.PrepaidPolicy;
import org.prepago.pricing.tariff.Tariff;
import org.prepago.pricing.wording.Message;
import org.prepago.protocol.dlms.security.DlmsKeys;
import org.prepago.protocol.link.Topics;
import org.prepago.protocol.sts.MeterNumber;
import org.prepago.server.accounts.Account;
import org.prepago.server.accounts.AccountClosing;
import org.prepago.server.accounts.AccountTariff;
import org.prepago.server.accounts.Accounts;
import org.prepago.server.accounts.Customer;
import org.prepago.server.accounts.ImportClaims;
import org.prepago.server.accounts.ImportClaims.Claim;
import org.prepago.server.accounts.Meter;
import org.prepago.server.accounts.MeterMove;
import org.prepago.server.accounts.MeterStatus;
import org.prepago.server.accounts.Meters;
import org.prepago.server.accounts.Particulars;
import org.prepago.server.accounts.ServicePoint;
import org.prepago.server.accounts.StoredTariff;
import org.prepago.server.accounts.TariffsInForce;
import org.prepago.server.audit.AuditLog;
import org.prepago.server.audit.BillingClock;
import org.prepago.server.audit.Change;
import org.prepago.server.audit.keys.SecurityModule;
import org.prepago.server.books.tax.TaxIds;
import org.prepago.server.link.BrokerChoice;
import org.prepago.server.link.MeterReport;
import org.prepago.server.link.StandingCommands;
import org.prepago.server.link.certificates.CertificatePorts;
import org.prepago.server.link.certificates.MeterCertificates;
import org.prepago.server.link.firmware.FirmwareKeys;
import org.prepago.server.store.Code;
import org.prepago.server.store.Database;
import org.prepago.server.store.Json;
import org.prepago.server.store.Refusal;
import org.prepago.server.store.Transaction;
import org.prepago.server.tokens.KeyRequest;
import org.prepago.server.tokens.KeyState;
import org.prepago.server.tokens.MeterKeys;
import org.prepago.server.tokens.MeterTables;
import org.prepago.server.tokens.StoredToken;
import org.prepago.server.tokens.outbox.Outbox;
import org.prepago.server.tokens.outbox.OutboxHead;

/** Opens an account and gives it a meter. */
public final class Registrar {
    private static final String MANUFACTURER = "90";
    private static final int SERIALS = 100_000_000;
    private static final int PROFILE_FORMAT = 1;

    private final Database database;
    private final AuditLog audit;
    private final BillingClock clock;
    private final TariffsInForce tariffs;
    private final SecurityModule module;
    private final MeterKeys keys;
    private final RandomGenerator random;
    private final BrokerAddress broker;
    private final Outbox outbox;
    private final Clearing clearing;
    private final MeterCertificates certificates;

    /**
     * A meter to put into service.
     *
     * @param number that of an existing meter, which may be in stock, or empty for a new one
     * @param key its key data
     * @param opening the credit that an existing meter has accepted in its life so far
     * @param described whether the request said anything of its key or its opening, which one from stock has already
     * @param signIn by default, a certificate wherever the broker takes them; one from stock keeps what it has
     */
    public record Device(
            Optional<String> number,
            KeyRequest key,
            Energy opening,
            boolean described,
            Optional<MeterCertificates.Choice> signIn) {
        public Device(Optional<String> number, KeyRequest key, Energy opening, boolean described) {
            this(number, key, opening, described, Optional.empty());
        }

        public Device(Optional<String> number, KeyRequest key, Energy opening) {
            this(number, key, opening, false);
        }
    }

    /**
     * A new account.
     *
     * @param inputs its own, to its tariff
     * @param customer the id of one who has had an account before
     */
    public record NewAccount(
            String tariff, Map<String, String> inputs, Optional<String> customer, Particulars particulars) {}

    /** @param servicePoint the id of one that has neither an open account nor a meter; by default, a new one */
    public record Request(NewAccount account, Optional<String> servicePoint, Device device) {
        public Request(String tariff, Customer customer, Device device) {
            this(tariff, Map.of(), customer, ServicePoint.UNKNOWN, device);
        }

        public Request(
                String tariff,
                Map<String, String> inputs,
                Customer customer,
                ServicePoint servicePoint,
                Device device) {
            this(
                    new NewAccount(tariff, inputs, Optional.empty(), Particulars.of(customer, servicePoint)),
                    Optional.empty(),
                    device);
        }
    }

    /** Where meters connect, and the certificate that they should trust there. */
    public record BrokerAddress(BrokerChoice choice, Optional<String> certificate, CertificatePorts ports) {
        public BrokerAddress(URI only, Optional<String> certificate) {
            this(BrokerChoice.only(only), certificate, CertificatePorts.NONE);
        }
    }

    /** What a simulated meter starts from. Each scheme has its own fields in {@code tokens}. The firmware key is not among the settings, where a meter of release 0.1.0 would refuse it. */
    private record Profile(
            int format,
            String meter,
            String tariff,
            String zone,
            Instant registeredAt,
            Optional<Map<String, ?>> tokens,
            Optional<Link> link,
            Optional<Map<String, String>> dlms,
            Settings settings,
            Optional<String> firmwareKey) {}

    private record Link(
            String broker,
            String username,
            Optional<String> password,
            String key,
            Optional<String> ca,
            Optional<String> certificate,
            Optional<String> privateKey) {}

    private record Settings(boolean cutOnlyWhenEmpty) {}

    public Registrar(
            Database database,
            AuditLog audit,
            BillingClock clock,
            TariffsInForce tariffs,
            SecurityModule module,
            MeterKeys keys,
            RandomGenerator random,
            BrokerAddress broker,
            Outbox outbox,
            Clearing clearing,
            MeterCertificates certificates) {
        this.database = database;
        this.audit = audit;
        this.clock = clock;
        this.tariffs = tariffs;
        this.module = module;
        this.keys = keys;
        this.random = random;
        this.broker = broker;
        this.outbox = outbox;
        this.clearing = clearing;
        this.certificates = certificates;
    }

    public CompletableFuture<Registered> register(String actor, Request request) {
        return database.write(tx -> register(tx, actor, request));
    }

    /** For several registrations in one transaction: meters are locked in order, and before the installation. */
    public static void lockFor(Transaction tx, Collection<Request> requests) {
        requests.stream()
                .flatMap(request -> request.device().number().stream())
                .sorted()
                .forEach(number -> Meters.lockAlone(tx, number));
        tx.lockInstallation();
    }

    public Registered register(Transaction tx, String actor, Request request) {
        request.device().number().ifPresent(number -> Meters.lockAlone(tx, number));
        return audit.record(tx, "meter-registered", actor, clock.now(tx), change -> {
            tx.lockInstallation();
            request.servicePoint().ifPresent(id -> checkUnsupplied(tx, id));
            return install(change, open(change, request.account(), request.servicePoint()), request.device());
        });
    }

    /** The caller holds the lock of the installation, as everything does that opens an account at a known service point. */
    static void checkUnsupplied(Transaction tx, String servicePoint) {
        ImportClaims.takePrecedence(tx, Claim.ofServicePoint(servicePoint));
        for (Account account : Accounts.atServicePoint(tx, servicePoint)) {
            if (AccountClosing.of(tx, account.id()).isEmpty())
                throw new Refusal(Code.WRONG_STATUS, "that service point has the open account {0}", account.id());
            Meters.installedFor(tx, account.id()).ifPresent(meter -> {
                throw new Refusal(
                        Code.WRONG_STATUS,
                        "that service point still has meter {0}: move in on it, or remove it first",
                        meter.number());
            });
        }
    }

    /** Opens an account, at a new service point unless one is named. */
    Account open(Change change, NewAccount wanted, Optional<String> servicePoint) {
        Transaction tx = change.tx();
        // So that the tariff is not withdrawn or replaced meanwhile.
        tx.lockInstallation();
        StoredTariff plain = tariffs.find(tx, wanted.tariff())
                .orElseThrow(() -> Refusal.invalid(TariffsInForce.unknown(wanted.tariff())));
        Tariff tariff = tariffs.withInputs(plain, wanted.inputs()).tariff();
        policy(tariff);
        if (wanted.customer().isPresent()) {
            Accounts.ofCustomer(tx, wanted.customer().get());
            if (wanted.particulars().describesCustomer()) {
                throw Refusal.invalid(
                        "with {:customer_id}, {:customer} may give only the address, feeder and municipality");
            }
        }
        Account account = Accounts.open(change, tariff.id(), wanted.customer(), servicePoint);
        if (!tariff.ownInputs().isEmpty())
            new AccountTariff(Optional.empty(), tariff.id(), tariff.ownInputs(), Optional.empty())
                    .store(change, account);
        wanted.particulars().taxId().ifPresent(id -> TaxIds.checkCustomer(tx, id, tariff.currency(), tariff.zone()));
        wanted.particulars().store(change, account);
        return account;
    }

    /** Gives a meter to an open account whose last one was removed. */
    public CompletableFuture<Registered> installFor(String actor, String accountId, Device device) {
        return database.write(tx -> audit.record(tx, "meter-installed", actor, clock.now(tx), change -> {
            device.number().ifPresent(number -> Meters.lockAlone(tx, number));
            Account account = Accounts.lock(tx, accountId);
            AccountClosing.checkOpen(tx, account);
            Meters.installedFor(tx, accountId).ifPresent(meter -> {
                throw new Refusal(Code.WRONG_STATUS, "the account has meter {0}: replace that instead", meter.number());
            });
            return MeterReplacement.installAfter(this, change, Meters.current(tx, accountId), device);
        }));
    }

    /** Puts a meter into service on an account. If the device has a number, the caller has locked that. */
    Registered install(Change change, Account account, Device device) {
        Transaction tx = change.tx();
        Tariff tariff = tariffs.at(tx, account, change.at()).tariff();
        PrepaidPolicy policy = policy(tariff);
        tx.lockInstallation();
        String number = device.number().orElseGet(() -> freeNumber(tx));
        Optional<Meter> known = available(tx, number, device);
        Meter meter = new Meter(number, account, device.key().scheme(), device.opening(), MeterStatus.IN_SERVICE);
        Optional<Map<String, ?>> secrets = Optional.empty();
        List<StoredToken> first = List.of();
        if (known.isEmpty()) {
            Meters.add(change, meter);
            Outbox.open(tx, number);
            MeterReport.open(tx, number);
            secrets = Optional.of(device.key().install(change, keys, number));
        } else if (known.get().status() == MeterStatus.VOID) {
            KeyState before = KeyState.of(tx, number);
            secrets = Optional.of(device.key().install(change, keys, number));
            meter = registerAgain(change, known.get(), before, meter);
        } else {
            first = clearing.toTypeFirst(tx, known.get());
            meter = arrive(change, known.get(), known.get().with(account, MeterStatus.IN_SERVICE));
            StandingCommands.switchOnIfOff(change, outbox, number);
        }
        Optional<Message> warning = first.isEmpty()
                ? MeterTables.warning(MeterTables.recorded(tx, number))
                : Optional.of(
                        Message.of("type these tokens into the meter, in order, before any that are sold for it"));
        // A meter from stock keeps the link that it has.
        Optional<Link> link = secrets.map(shown -> link(change, number, device, known.isPresent()));
        return new Registered(
                meter, change.at(), profile(change, meter, tariff, policy, secrets, link), warning, first);
    }

    private Link link(Change change, String number, Device device, boolean wasVoid) {
        URI address = broker.choice().assign(change.tx(), number);
        Optional<MeterCertificates.Draft> draft = certificates.draft(number, address, device.signIn());
        String key = module.linkKey(number).revealHex();
        return (wasVoid
                        ? certificates.openAgain(change, number, address, draft)
                        : certificates.open(change, number, address, draft))
                .map(it -> new Link(
                        it.broker(),
                        number,
                        Optional.empty(),
                        key,
                        Optional.of(it.ca()),
                        Optional.of(it.certificate()),
                        it.privateKey()))
                .orElseGet(() -> new Link(
                        address.toString(),
                        number,
                        Optional.of(module.brokerPassword(number)),
                        key,
                        broker.certificate(),
                        Optional.empty(),
                        Optional.empty()));
    }

    private Meter registerAgain(Change change, Meter voided, KeyState before, Meter meter) {
        Transaction tx = change.tx();
        String number = meter.number();
        KeyState after = KeyState.of(tx, number);
        outbox.startAfresh(
                tx,
                number,
                after.scheme().baseDate().equals(before.scheme().baseDate()) && after.last() >= before.last());
        MeterReport.forget(tx, number);
        // What was delivered under the void registration stays in the outbox's totals, and must not count twice.
        Energy opening = meter.opening().minus(OutboxHead.of(tx, number).delivered());
        return arrive(change, voided, new Meter(number, meter.account(), meter.scheme(), opening, meter.status()));
    }

    private static Meter arrive(Change change, Meter before, Meter after) {
        return Moves.withoutCredit(change, MeterMove.Kind.INSTALLED, before, after, Optional.empty(), Optional.empty());
    }

    private static PrepaidPolicy policy(Tariff tariff) {
        return tariff.prepaid()
                .orElseThrow(() ->
                        Refusal.invalid("tariff {0} is postpaid only, so no meter can buy under it", tariff.id()));
    }

    /** The meter with this number, if it is in stock or void. One that is installed is refused. */
    private static Optional<Meter> available(Transaction tx, String number, Device device) {
        if (!Topics.isMeterName(number)) {
            throw Refusal.invalid("{:meter} must be 1 to 32 letters, digits, dashes and underscores");
        }
        ImportClaims.takePrecedence(tx, Claim.ofMeter(number));
        Optional<Meter> known = Meters.find(tx, number);
        known.ifPresent(meter -> {
            if (meter.status().isInstalled())
                throw new Refusal(
                        Code.METER_EXISTS, "meter {0} is registered already: {1}", number, Meters.describe(meter));
            if (meter.status() == MeterStatus.IN_STOCK && device.described()) {
                throw new Refusal(
                        Code.METER_EXISTS,
                        "meter {0} is registered already, and is in stock with its key: to install it, leave out"
                                + " {:key} and {:opening_kwh}",
                        number);
            }
        });
        return known;
    }

    // At random, so that a mistyped number is unlikely to be a neighbour's.
    private String freeNumber(Transaction tx) {
        return Stream.generate(() ->
                        MeterNumber.of(MANUFACTURER, random.nextInt(SERIALS)).digits())
                .filter(number ->
                        Meters.find(tx, number).isEmpty() && !ImportClaims.isClaimed(tx, Claim.ofMeter(number)))
                .findFirst()
                .orElseThrow();
    }

    private ObjectNode profile(
            Change change,
            Meter meter,
            Tariff tariff,
            PrepaidPolicy policy,
            Optional<Map<String, ?>> tokens,
            Optional<Link> link) {
        String number = meter.number();
        Settings settings = new Settings(policy.cutsOnlyWhenEmpty());
        return Json.MAPPER.valueToTree(new Profile(
                PROFILE_FORMAT,
                number,
                tariff.id(),
                tariff.zone().getId(),
                change.at(),
                tokens,
                link,
                link.map(shown -> DlmsKeys.derivedFrom(shown.key).reveal()),
                settings,
                FirmwareKeys.forProfiles(change.tx())));
    }
}
