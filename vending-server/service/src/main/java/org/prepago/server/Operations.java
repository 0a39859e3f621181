package org.prepago.server;

import java.net.URI;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.prepago.server.access.ApiKeys;
import org.prepago.server.access.Caller;
import org.prepago.server.access.RateLimit;
import org.prepago.server.access.Users;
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
import org.prepago.server.http.AccessRoutes;
import org.prepago.server.http.CalculationRoutes;
import org.prepago.server.http.CommandRoutes;
import org.prepago.server.http.ContractRoutes;
import org.prepago.server.http.CustomerRoutes;
import org.prepago.server.http.HistoryRoutes;
import org.prepago.server.http.MeterRoutes;
import org.prepago.server.http.RegistrationRoutes;
import org.prepago.server.http.ReportRoutes;
import org.prepago.server.http.Route;
import org.prepago.server.http.SaleRoutes;
import org.prepago.server.http.SandboxRoutes;
import org.prepago.server.http.StatementRoutes;
import org.prepago.server.http.TariffRoutes;
import org.prepago.server.http.TerminalRoutes;
import org.prepago.server.http.VendorRoutes;
import org.prepago.server.http.WebhookRoutes;
import org.prepago.server.iso8583.Exchange;
import org.prepago.server.keychange.KeyChanges;
import org.prepago.server.keychange.Rekeying;
import org.prepago.server.keychange.Replacements;
import org.prepago.server.keychange.StrandedCredit;
import org.prepago.server.keys.SecurityModule;
import org.prepago.server.outbox.Courier;
import org.prepago.server.outbox.Outbox;
import org.prepago.server.outbox.Transport;
import org.prepago.server.receipts.Receipts;
import org.prepago.server.registration.Registrar;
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
import org.prepago.server.tls.Certificate;
import org.prepago.server.tokens.MeterKeys;
import org.prepago.server.tokens.TokenMaker;
import org.prepago.server.tokens.TokenStore;
import org.prepago.server.tokens.VendingKeys;
import org.prepago.server.vendors.Vendors;
import org.prepago.server.webhooks.Notifier;
import org.prepago.server.webhooks.Webhooks;

/** The domain's objects, wired by hand. They own no socket and no thread, so anything can drive them. */
final class Operations {
    final Sequencer sequencer;
    final Courier courier;
    final Inbox inbox;
    final KeyChanges keyChanges;
    final TariffBook tariffs;
    final TariffDesk tariffDesk;
    final Reversals reversals;
    final Exchange exchange;
    final Function<String, CompletableFuture<Caller>> authenticator;
    final List<Route> routes;

    @SuppressWarnings("checkstyle:MethodLength")
    Operations(
            ServerSettings settings,
            Database database,
            SecurityModule module,
            Transport transport,
            URI brokerForMeters,
            InstantSource realTime,
            RandomGenerator random) {
        AuditLog audit = new AuditLog(module, realTime, random);
        BillingClock clock =
                settings.sandbox() ? new SandboxClock(database, audit, realTime) : BillingClock.following(realTime);
        Recorder recorder = new Recorder(database, audit, clock::now);
        sequencer = new Sequencer(database, module, realTime);
        tariffs = new TariffBook(settings.tariffs(), new TariffTexts());
        tariffDesk = new TariffDesk(database, audit, clock, tariffs);
        Notifier notifier = new Notifier(module, realTime, random);

        ApiKeys apiKeys = new ApiKeys(recorder, module, realTime, random);
        RateLimit rateLimit = new RateLimit(settings.network().requestsPerSecond(), realTime);
        authenticator = key -> apiKeys.authenticate(key).thenApply(rateLimit::admit);

        TokenStore tokens = new TokenStore(module);
        Exposures exposures = new Exposures(database, audit, clock, tokens, notifier);
        courier = new Courier(database, module, new Envelopes(tokens, clock), transport, realTime);
        Outbox outbox = new Outbox(courier::wake, exposures);
        MeterKeys keys = new MeterKeys(module, settings.staTables());
        TokenMaker maker = new TokenMaker(keys, tokens, outbox, random);

        VendingKeys vendingKeys = new VendingKeys(module);
        Replacements replacements = new Replacements(tokens, maker);
        StrandedCredit stranded = new StrandedCredit(audit, replacements, outbox);
        keyChanges = new KeyChanges(
                database, audit, clock, vendingKeys, new Rekeying(vendingKeys, keys, tokens, replacements, outbox));
        inbox = new Inbox(database, module, clock, realTime, outbox, stranded, notifier, courier, transport);
        Optional<String> authority = settings.network()
                .tls()
                .filter(tls -> settings.broker().isEmpty())
                .flatMap(Certificate::privateAuthority);
        Registrar registrar = new Registrar(
                database,
                audit,
                clock,
                tariffs,
                module,
                keys,
                random,
                new Registrar.BrokerAddress(brokerForMeters, authority));

        Statements statements = new Statements(database, clock, tariffs);
        Purchases purchases = new Purchases(database, clock, tokens);
        Cues cues = new Cues();
        Sales sales =
                new Sales(database, audit, new Pricer(clock, tariffs, statements), maker, purchases, notifier, cues);
        reversals = new Reversals(database, audit, clock, tariffs, purchases, tokens, outbox, notifier);
        Vendors vendors = new Vendors(recorder);
        Shifts shifts = new Shifts(recorder);
        Customers customers = new Customers(recorder, tariffs);
        exchange = new Exchange(apiKeys, rateLimit, module, vendors, sales, purchases, reversals);

        routes = Stream.of(
                        SaleRoutes.of(sales, reversals),
                        HistoryRoutes.of(purchases, new Receipts(recorder, purchases, customers, tariffs)),
                        RegistrationRoutes.of(registrar, new MeterReplacement(recorder, registrar, maker)),
                        ContractRoutes.of(new ContractRequests(recorder)),
                        ContractRoutes.of(new Contracts(recorder, registrar, tariffs)),
                        ReportRoutes.of(new Reports(database, tariffs)),
                        CalculationRoutes.of(new Calculator(database, tariffs)),
                        MeterRoutes.of(new Monitor(database, tariffs, realTime)),
                        CommandRoutes.of(
                                new Commands(database, audit, clock, tariffs, tokens, maker, stranded, outbox),
                                keyChanges),
                        CustomerRoutes.of(customers, new Debts(recorder, tariffs)),
                        VendorRoutes.of(vendors, exposures, new Settlement(database)),
                        TerminalRoutes.of(vendors, shifts, apiKeys),
                        TerminalRoutes.of(shifts),
                        AccessRoutes.of(new Users(recorder, apiKeys), apiKeys),
                        WebhookRoutes.of(new Webhooks(
                                recorder, module, random, settings.network().allowsPlainText())),
                        TariffRoutes.of(tariffDesk),
                        StatementRoutes.of(statements),
                        clock instanceof SandboxClock sandbox ? SandboxRoutes.of(sandbox, cues) : List.<Route>of())
                .flatMap(List::stream)
                .toList();
    }
}
