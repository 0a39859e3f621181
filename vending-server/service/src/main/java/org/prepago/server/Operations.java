package org.prepago.server;

import java.net.URI;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import org.prepago.server.audit.AuditLog;
import org.prepago.server.audit.Sequencer;
import org.prepago.server.clock.BillingClock;
import org.prepago.server.clock.SandboxClock;
import org.prepago.server.commands.Commands;
import org.prepago.server.commands.Envelopes;
import org.prepago.server.http.CommandRoutes;
import org.prepago.server.http.MeterRoutes;
import org.prepago.server.http.RegistrationRoutes;
import org.prepago.server.http.Route;
import org.prepago.server.http.SaleRoutes;
import org.prepago.server.http.SandboxRoutes;
import org.prepago.server.http.StatementRoutes;
import org.prepago.server.http.TariffRoutes;
import org.prepago.server.keychange.KeyChanges;
import org.prepago.server.keychange.Rekeying;
import org.prepago.server.keychange.Replacements;
import org.prepago.server.keychange.StrandedCredit;
import org.prepago.server.keys.SecurityModule;
import org.prepago.server.outbox.Courier;
import org.prepago.server.outbox.Outbox;
import org.prepago.server.outbox.Transport;
import org.prepago.server.registration.Registrar;
import org.prepago.server.sales.Pricer;
import org.prepago.server.sales.Purchases;
import org.prepago.server.sales.Sales;
import org.prepago.server.statements.Statements;
import org.prepago.server.store.Database;
import org.prepago.server.tariffs.TariffBook;
import org.prepago.server.tariffs.TariffDesk;
import org.prepago.server.tariffs.TariffTexts;
import org.prepago.server.telemetry.Inbox;
import org.prepago.server.telemetry.Monitor;
import org.prepago.server.tokens.MeterKeys;
import org.prepago.server.tokens.TokenMaker;
import org.prepago.server.tokens.TokenStore;
import org.prepago.server.tokens.VendingKeys;

/** The domain's objects, wired by hand. They own no socket and no thread, so anything can drive them. */
final class Operations {
    final Sequencer sequencer;
    final Courier courier;
    final Inbox inbox;
    final KeyChanges keyChanges;
    final TariffBook tariffs;
    final TariffDesk tariffDesk;
    final List<Route> routes = new ArrayList<>();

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
        sequencer = new Sequencer(database, module, realTime);
        tariffs = new TariffBook(settings.tariffs(), new TariffTexts());
        tariffDesk = new TariffDesk(database, audit, clock, tariffs);

        TokenStore tokens = new TokenStore(module);
        courier = new Courier(database, module, new Envelopes(tokens, clock), transport, realTime);
        Outbox outbox = new Outbox(courier::wake);
        MeterKeys keys = new MeterKeys(module, settings.staTables());
        TokenMaker maker = new TokenMaker(keys, tokens, outbox, random);

        VendingKeys vendingKeys = new VendingKeys(module);
        Replacements replacements = new Replacements(tokens, maker);
        StrandedCredit stranded = new StrandedCredit(audit, replacements, outbox);
        keyChanges = new KeyChanges(
                database, audit, clock, vendingKeys, new Rekeying(vendingKeys, keys, tokens, replacements, outbox));
        inbox = new Inbox(database, module, clock, realTime, outbox, stranded, courier, transport);

        Statements statements = new Statements(database, clock, tariffs);
        routes.addAll(SaleRoutes.of(
                new Sales(database, audit, new Pricer(clock, tariffs, statements), maker, new Purchases(tokens))));
        routes.addAll(RegistrationRoutes.of(
                new Registrar(database, audit, clock, tariffs, module, keys, random, brokerForMeters)));
        routes.addAll(MeterRoutes.of(new Monitor(database, tariffs, realTime)));
        routes.addAll(CommandRoutes.of(
                new Commands(database, audit, clock, tariffs, tokens, maker, stranded, outbox), keyChanges));
        routes.addAll(TariffRoutes.of(tariffDesk));
        routes.addAll(StatementRoutes.of(statements));
        if (clock instanceof SandboxClock sandbox) routes.addAll(SandboxRoutes.of(sandbox));
    }
}
