package org.prepago.server.operations;

import java.time.InstantSource;
import java.util.concurrent.CompletableFuture;
import java.util.random.RandomGenerator;
import org.prepago.pricing.tariff.TariffCatalog;
import org.prepago.protocol.sts.StaTables;
import org.prepago.server.access.ApiKeys;
import org.prepago.server.access.Caller;
import org.prepago.server.access.Passwords;
import org.prepago.server.access.RateLimit;
import org.prepago.server.access.Sessions;
import org.prepago.server.access.Users;
import org.prepago.server.advice.LoadComparisons;
import org.prepago.server.audit.AuditLog;
import org.prepago.server.audit.Recorder;
import org.prepago.server.audit.Sequencer;
import org.prepago.server.calculations.Calculator;
import org.prepago.server.clock.BillingClock;
import org.prepago.server.clock.SandboxClock;
import org.prepago.server.commands.Commands;
import org.prepago.server.commands.Envelopes;
import org.prepago.server.contracts.ContractRequests;
import org.prepago.server.contracts.Contracts;
import org.prepago.server.customers.Customers;
import org.prepago.server.debts.Debts;
import org.prepago.server.keychange.KeyChanges;
import org.prepago.server.keychange.Rekeying;
import org.prepago.server.keychange.Replacements;
import org.prepago.server.keychange.StrandedCredit;
import org.prepago.server.keychange.TablesCorrection;
import org.prepago.server.keys.SecurityModule;
import org.prepago.server.outbox.Courier;
import org.prepago.server.outbox.Outbox;
import org.prepago.server.outbox.Transport;
import org.prepago.server.overview.Overview;
import org.prepago.server.proofs.AuditTrail;
import org.prepago.server.receipts.Receipts;
import org.prepago.server.registration.Registrar;
import org.prepago.server.repeats.JoiningDatabase;
import org.prepago.server.repeats.KeptReplies;
import org.prepago.server.repeats.Repeats;
import org.prepago.server.replacement.MeterReplacement;
import org.prepago.server.reports.Reports;
import org.prepago.server.reversals.Exposures;
import org.prepago.server.reversals.Reversals;
import org.prepago.server.sales.Cues;
import org.prepago.server.sales.Pricer;
import org.prepago.server.sales.Purchases;
import org.prepago.server.sales.Sales;
import org.prepago.server.settlement.Settlement;
import org.prepago.server.shifts.Shifts;
import org.prepago.server.statements.Statements;
import org.prepago.server.store.Database;
import org.prepago.server.tariffs.TariffBook;
import org.prepago.server.tariffs.TariffDesk;
import org.prepago.server.tariffs.TariffTexts;
import org.prepago.server.telemetry.Inbox;
import org.prepago.server.telemetry.Monitor;
import org.prepago.server.tokens.MeterKeys;
import org.prepago.server.tokens.MeterTables;
import org.prepago.server.tokens.TokenMaker;
import org.prepago.server.tokens.TokenStore;
import org.prepago.server.tokens.UnrecordedTables;
import org.prepago.server.tokens.VendingKeys;
import org.prepago.server.vendors.Vendors;
import org.prepago.server.webhooks.Notifier;
import org.prepago.server.webhooks.Webhooks;

/** The domain's objects, wired by hand. They own no socket and no thread, so anything can drive them. */
public final class Operations {
    public final Database database;
    public final SecurityModule module;
    public final BillingClock clock;
    public final AuditLog audit;
    final Recorder recorder;
    public final KeptReplies keptReplies;
    public final Repeats repeats;
    public final Sequencer sequencer;
    public final AuditTrail auditTrail;
    public final Courier courier;
    public final Inbox inbox;
    public final KeyChanges keyChanges;
    public final UnrecordedTables unrecordedTables;
    public final TariffBook tariffs;
    public final TariffDesk tariffDesk;
    public final ApiKeys apiKeys;
    public final RateLimit rateLimit;
    public final Users users;
    public final Sessions sessions;
    public final Passwords passwords;
    public final Overview overview;
    public final LoadComparisons comparisons;
    public final Sales sales;
    public final Cues cues = new Cues();
    public final Purchases purchases;
    public final Reversals reversals;
    public final Exposures exposures;
    public final Receipts receipts;
    public final Registrar registrar;
    public final MeterReplacement meterReplacement;
    public final ContractRequests contractRequests;
    public final Contracts contracts;
    public final Reports reports;
    public final Calculator calculator;
    public final Monitor monitor;
    public final Commands commands;
    public final Customers customers;
    public final Debts debts;
    public final Vendors vendors;
    public final Settlement settlement;
    public final Shifts shifts;
    public final Statements statements;
    public final Webhooks webhooks;

    /**
     * What differs from one installation to another.
     *
     * @param sandbox whether the billing clock can be set
     * @param tariffs the tariffs that it sells and prices
     * @param staTables the tables for EA07 meters
     * @param broker where meters are told to connect
     * @param requestsPerSecond the limit for each key but an admin's
     * @param allowsPlainText whether a webhook may do without TLS
     */
    public record Setup(
            boolean sandbox,
            TariffCatalog tariffs,
            StaTables staTables,
            Registrar.BrokerAddress broker,
            int requestsPerSecond,
            boolean allowsPlainText) {}

    public Operations(
            Setup setup,
            Database store,
            SecurityModule module,
            Transport transport,
            InstantSource realTime,
            RandomGenerator random) {
        JoiningDatabase joining = new JoiningDatabase(store);
        database = joining;
        this.module = module;
        keptReplies = new KeptReplies(database, module, realTime);
        repeats = new Repeats(joining, keptReplies);
        audit = new AuditLog(module, realTime, random);
        clock = setup.sandbox() ? new SandboxClock(database, audit, realTime) : BillingClock.following(realTime);
        recorder = new Recorder(database, audit, clock::now);
        sequencer = new Sequencer(database, module, realTime);
        auditTrail = new AuditTrail(database, module, sequencer);
        tariffs = new TariffBook(setup.tariffs(), new TariffTexts());
        tariffDesk = new TariffDesk(database, audit, clock, tariffs);
        Notifier notifier = new Notifier(module, realTime, random);
        apiKeys = new ApiKeys(recorder, module, realTime, random);
        rateLimit = new RateLimit(setup.requestsPerSecond(), realTime);
        users = new Users(recorder, apiKeys);
        sessions = new Sessions(database, recorder, realTime, random);
        passwords = new Passwords(database, recorder, sessions, module, realTime, random);
        overview = new Overview(database, clock, tariffs, realTime);
        comparisons = new LoadComparisons(database, tariffs);

        TokenStore tokens = new TokenStore(module);
        exposures = new Exposures(database, audit, clock, tokens, notifier);
        courier = new Courier(database, module, new Envelopes(tokens, clock), transport, realTime);
        Outbox outbox = new Outbox(courier::wake, exposures);
        MeterTables tables = new MeterTables(setup.staTables());
        MeterKeys keys = new MeterKeys(module, tables);
        unrecordedTables = new UnrecordedTables(recorder, keys, tokens);
        TokenMaker maker = new TokenMaker(keys, tokens, outbox, random);
        VendingKeys vendingKeys = new VendingKeys(module);
        Replacements replacements = new Replacements(keys, tokens, maker);
        StrandedCredit stranded = new StrandedCredit(audit, replacements, outbox);
        Rekeying rekeying = new Rekeying(vendingKeys, keys, tokens, replacements, outbox);
        keyChanges = new KeyChanges(database, audit, clock, vendingKeys, rekeying);
        inbox = new Inbox(database, module, clock, realTime, outbox, stranded, notifier, courier, transport);
        TablesCorrection correction = new TablesCorrection(keys, tokens, rekeying);
        commands = new Commands(database, audit, clock, tariffs, tokens, maker, stranded, correction, outbox);
        monitor = new Monitor(database, clock, tariffs, tables, realTime);
        registrar = new Registrar(database, audit, clock, tariffs, module, keys, random, setup.broker());
        meterReplacement = new MeterReplacement(recorder, registrar, maker);

        statements = new Statements(database, clock, tariffs);
        purchases = new Purchases(database, clock, tokens);
        sales = new Sales(
                database, audit, new Pricer(clock, tariffs, statements, tables), maker, purchases, notifier, cues);
        reversals = new Reversals(database, audit, clock, tariffs, purchases, tokens, outbox, notifier);
        vendors = new Vendors(recorder);
        settlement = new Settlement(database);
        shifts = new Shifts(recorder);
        customers = new Customers(recorder, tariffs);
        debts = new Debts(recorder, tariffs);
        receipts = new Receipts(recorder, purchases, customers, tariffs);
        contractRequests = new ContractRequests(recorder);
        contracts = new Contracts(recorder, registrar, tariffs);
        reports = new Reports(database, tariffs);
        calculator = new Calculator(database, tariffs);
        webhooks = new Webhooks(recorder, module, random, setup.allowsPlainText());
    }

    /** Gives the caller that a bearer key stands for, or a refusal if the key is unknown or over its rate. */
    public CompletableFuture<Caller> authenticate(String key) {
        return apiKeys.authenticate(key).thenApply(rateLimit::admit);
    }
}
