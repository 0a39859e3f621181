package org.prepago.server.lifecycle;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.net.URI;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.prepago.pricing.money.Energy;
import org.prepago.pricing.tariff.PrepaidPolicy;
import org.prepago.pricing.tariff.Tariff;
import org.prepago.protocol.link.Topics;
import org.prepago.protocol.sts.MeterNumber;
import org.prepago.server.accounts.Account;
import org.prepago.server.accounts.AccountTariff;
import org.prepago.server.accounts.Accounts;
import org.prepago.server.accounts.Customer;
import org.prepago.server.accounts.Meter;
import org.prepago.server.accounts.MeterStatus;
import org.prepago.server.accounts.Meters;
import org.prepago.server.accounts.ServicePoint;
import org.prepago.server.accounts.StoredTariff;
import org.prepago.server.accounts.TariffsInForce;
import org.prepago.server.audit.AuditLog;
import org.prepago.server.audit.BillingClock;
import org.prepago.server.audit.Change;
import org.prepago.server.audit.keys.SecurityModule;
import org.prepago.server.link.MeterReport;
import org.prepago.server.store.Code;
import org.prepago.server.store.Database;
import org.prepago.server.store.Json;
import org.prepago.server.store.Refusal;
import org.prepago.server.store.Transaction;
import org.prepago.server.tokens.KeyRequest;
import org.prepago.server.tokens.MeterKeys;
import org.prepago.server.tokens.MeterTables;
import org.prepago.server.tokens.outbox.Outbox;

/** Opens an account and gives it a meter. */
public final class Registrar {
    private static final String MANUFACTURER = "90";
    private static final int SERIALS = 100_000_000;
    private static final int PROFILE_FORMAT = 1;
    private static final Refusal UNDO = Refusal.invalid("a dry run keeps nothing");

    private final Database database;
    private final AuditLog audit;
    private final BillingClock clock;
    private final TariffsInForce tariffs;
    private final SecurityModule module;
    private final MeterKeys keys;
    private final RandomGenerator random;
    private final BrokerAddress broker;

    /**
     * A meter to put into service.
     *
     * @param number that of an existing meter, or empty for a new one
     * @param key its key data
     * @param opening the credit that an existing meter has accepted in its life so far
     */
    public record Device(Optional<String> number, KeyRequest key, Energy opening) {}

    /** A new account: its tariff's id and its own inputs to that, its customer, its service point and its meter. */
    public record Request(
            String tariff, Map<String, String> inputs, Customer customer, ServicePoint servicePoint, Device device) {
        public Request(String tariff, Customer customer, Device device) {
            this(tariff, Map.of(), customer, ServicePoint.UNKNOWN, device);
        }
    }

    /** Where meters connect, and the certificate that they should trust there. */
    public record BrokerAddress(URI url, Optional<String> certificate) {}

    /** What a simulated meter starts from. Each scheme has its own fields in {@code tokens}. */
    private record Profile(
            int format,
            String meter,
            String tariff,
            String zone,
            Instant registeredAt,
            Map<String, ?> tokens,
            Link link,
            Settings settings) {}

    private record Link(String broker, String username, String password, String key, Optional<String> ca) {}

    private record Settings(boolean cutOnlyWhenEmpty) {}

    public Registrar(
            Database database,
            AuditLog audit,
            BillingClock clock,
            TariffsInForce tariffs,
            SecurityModule module,
            MeterKeys keys,
            RandomGenerator random,
            BrokerAddress broker) {
        this.database = database;
        this.audit = audit;
        this.clock = clock;
        this.tariffs = tariffs;
        this.module = module;
        this.keys = keys;
        this.random = random;
        this.broker = broker;
    }

    public CompletableFuture<Registered> register(String actor, Request request) {
        return database.write(tx -> register(tx, actor, request));
    }

    /**
     * Registers all of them or none. A refusal names each bad one by its place in the list, from 1.
     *
     * @param requests each is read only in its turn, so that one that can't be read is named with the rest
     * @param dryRun checks them all, and gives what would have been registered, but keeps none
     */
    public CompletableFuture<List<Registered>> registerAll(
            String actor, List<Supplier<Request>> requests, boolean dryRun) {
        AtomicReference<List<Registered>> undone = new AtomicReference<>(List.of());
        return database.<List<Registered>>write(tx -> {
                    List<Registered> registered = new ArrayList<>();
                    Map<String, String> faults = new LinkedHashMap<>();
                    for (int i = 0; i < requests.size(); i++) {
                        try {
                            registered.add(register(tx, actor, requests.get(i).get()));
                        } catch (Refusal refusal) {
                            faults.put("row_" + (i + 1), String.valueOf(refusal.getMessage()));
                        }
                    }
                    if (!faults.isEmpty()) {
                        throw new Refusal(
                                Code.INVALID_REQUEST,
                                faults.size() + " of " + requests.size() + " meters are wrong, so none was registered",
                                faults);
                    }
                    if (!dryRun) return registered;
                    undone.set(registered);
                    throw UNDO;
                })
                .exceptionallyCompose(failure -> UNDO.equals(failure) || UNDO.equals(failure.getCause())
                        ? CompletableFuture.completedFuture(undone.get())
                        : CompletableFuture.failedFuture(failure));
    }

    Registered register(Transaction tx, String actor, Request request) {
        StoredTariff plain = tariffs.find(tx, request.tariff())
                .orElseThrow(() -> Refusal.invalid(TariffsInForce.unknown(request.tariff())));
        Tariff tariff = tariffs.withInputs(plain, request.inputs()).tariff();
        return audit.record(tx, "meter-registered", actor, clock.now(tx), change -> {
            Account account = Accounts.open(change, tariff.id(), Optional.empty(), Optional.empty());
            if (!tariff.ownInputs().isEmpty())
                new AccountTariff(Optional.empty(), tariff.id(), tariff.ownInputs(), Optional.empty())
                        .store(change, account);
            request.customer().store(change, account);
            request.servicePoint().store(change, account);
            return install(change, account, request.device());
        });
    }

    /** Puts a meter into service on an account. */
    Registered install(Change change, Account account, Device device) {
        Transaction tx = change.tx();
        Tariff tariff = tariffs.at(tx, account, change.at()).tariff();
        PrepaidPolicy policy = tariff.prepaid()
                .orElseThrow(() ->
                        Refusal.invalid("tariff " + tariff.id() + " is postpaid only, so no meter can buy under it"));
        tx.lockInstallation();
        String number = device.number().map(given -> checkFree(tx, given)).orElseGet(() -> freeNumber(tx));
        Meter meter = new Meter(number, account, device.key().scheme(), device.opening(), MeterStatus.IN_SERVICE);
        Meters.add(change, meter);
        Outbox.open(tx, number);
        MeterReport.open(tx, number);
        Map<String, ?> tokens = device.key().install(change, keys, number);
        return new Registered(
                meter,
                change.at(),
                profile(meter, change.at(), tariff, policy, tokens),
                MeterTables.warning(MeterTables.recorded(tx, number)));
    }

    private static String checkFree(Transaction tx, String number) {
        if (!Topics.isMeterName(number)) {
            throw Refusal.invalid("meter must be 1 to 32 letters, digits, dashes and underscores");
        }
        if (Meters.find(tx, number).isPresent()) {
            throw new Refusal(Code.METER_EXISTS, "meter " + number + " is registered already");
        }
        return number;
    }

    // At random, so that a mistyped number is unlikely to be a neighbour's.
    private String freeNumber(Transaction tx) {
        return Stream.generate(() ->
                        MeterNumber.of(MANUFACTURER, random.nextInt(SERIALS)).digits())
                .filter(number -> Meters.find(tx, number).isEmpty())
                .findFirst()
                .orElseThrow();
    }

    private ObjectNode profile(Meter meter, Instant now, Tariff tariff, PrepaidPolicy policy, Map<String, ?> tokens) {
        String number = meter.number();
        Link link = new Link(
                broker.url().toString(),
                number,
                module.brokerPassword(number),
                module.linkKey(number).revealHex(),
                broker.certificate());
        Settings settings = new Settings(policy.cutsOnlyWhenEmpty());
        return Json.MAPPER.valueToTree(
                new Profile(PROFILE_FORMAT, number, tariff.id(), tariff.zone().getId(), now, tokens, link, settings));
    }
}
