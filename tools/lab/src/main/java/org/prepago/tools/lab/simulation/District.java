package org.prepago.tools.lab.simulation;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.prepago.server.accounts.Customer;
import org.prepago.server.audit.AuditLog;
import org.prepago.server.lifecycle.Registered;
import org.prepago.server.lifecycle.Registrar;
import org.prepago.server.sales.PurchaseRequest;

/** The meters and accounts of one country, which share a currency and a time zone. */
final class District {
    final List<String> tariffs;
    final List<Home> homes = new ArrayList<>();

    /** Those that have had one of these homes' meters. */
    final List<AccountModel> accounts = new ArrayList<>();

    private final RunContext context;
    private final SeededRandom random;
    private final ServerMachine server;
    private final Participants participants;

    District(
            RunContext context,
            SeededRandom random,
            ServerMachine server,
            Participants participants,
            List<String> tariffs) {
        this.context = context;
        this.random = random;
        this.server = server;
        this.participants = participants;
        this.tariffs = tariffs;
        for (int i = random.between(1, 3); i > 0; i--) {
            HomePlan plan = HomePlan.roll(random, random.pick(tariffs));
            Registered registered = register(plan);
            addHome(plan, registered, open(registered.meter().account().id(), plain(plan), registered.at()));
        }
    }

    AccountModel open(String id, TariffChoice choice, Instant at) {
        AccountModel account = participants.books.open(id, choice, at);
        accounts.add(account);
        return account;
    }

    Home addHome(HomePlan plan, Registered registered, AccountModel account) {
        MeterModel model = participants.books.addMeter(registered.meter().number(), account);
        Home home = new Home(context, random.split(), server, plan, registered, model);
        homes.add(home);
        participants.homes.add(home);
        return home;
    }

    /** An account that buys once, and whose meter is not simulated. Enough of them give a correction several batches. */
    void addBystander(Client counter) {
        HomePlan plan = HomePlan.roll(random, tariffs.get(0));
        Registered registered = register(plan);
        String number = registered.meter().number();
        BooksModel books = participants.books;
        books.addMeter(number, books.open(registered.meter().account().id(), plain(plan), registered.at()));
        PurchaseRequest request = new PurchaseRequest(
                number, PurchaseRequest.Unit.KWH, BigDecimal.valueOf(random.between(20, 200)), Optional.empty(), false);
        counter.call((operations, caller) -> operations.sales.sell(caller, "bystander-" + number, request));
    }

    private Registered register(HomePlan plan) {
        Registrar.Request request = new Registrar.Request(plan.tariff().id(), Customer.UNKNOWN, plan.newDevice());
        return server.call(operations -> operations.registrar.register(AuditLog.SERVER, request));
    }

    private static TariffChoice plain(HomePlan plan) {
        return new TariffChoice(plan.tariff().id(), Map.of());
    }
}
