package org.prepago.tools.lab.simulation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.prepago.pricing.money.Energy;
import org.prepago.server.accounts.Customer;
import org.prepago.server.accounts.MeterStatus;
import org.prepago.server.accounts.Particulars;
import org.prepago.server.accounts.ServicePoint;
import org.prepago.server.lifecycle.MeterReplacement;
import org.prepago.server.lifecycle.Registered;
import org.prepago.server.lifecycle.Registrar;
import org.prepago.server.lifecycle.Tenancies;
import org.prepago.server.tokens.StoredToken;

/** Moves one district's customers out and in, and replaces, removes and installs its meters. */
final class FieldOffice {
    private static final int MOST_METERS = 4;

    private final RunContext context;
    private final SeededRandom random;
    private final Clerk clerk;
    private final District district;
    private final List<AccountModel> withoutMeter = new ArrayList<>();

    /** By meter, from the final statements. */
    private final Map<String, List<StoredToken>> clearingTokens = new HashMap<>();

    /** A meter to install: one from stock, or else a new one. */
    private record Spare(HomePlan plan, Optional<Home> stocked) {
        Registrar.Device device() {
            return stocked.map(home -> new Registrar.Device(Optional.of(home.number()), plan.key(), Energy.ZERO))
                    .orElseGet(plan::newDevice);
        }

        @Override
        public String toString() {
            return stocked.map(Home::number).orElse("a new meter");
        }
    }

    FieldOffice(RunContext context, SeededRandom random, Clerk clerk, District district) {
        this.context = context;
        this.random = random;
        this.clerk = clerk;
        this.district = district;
        clerk.work(context, random, this::act);
    }

    private void act() {
        List<Home> vacant = metersThatAre(MeterStatus.VACANT).toList();
        Home home = random.pick(vacant.isEmpty() || random.oneIn(4) ? district.homes : vacant);
        if (!withoutMeter.isEmpty() && random.nextBoolean()) {
            AccountModel account = random.pick(withoutMeter);
            spare().filter(spare -> !random.oneIn(3))
                    .ifPresentOrElse(spare -> install(account, spare), () -> close(account));
        } else if (home.model().status() == MeterStatus.IN_STOCK) {
            registerElsewhere(home);
        } else if (random.oneIn(6)) {
            remove(home);
        } else if (home.model().status() == MeterStatus.VACANT) {
            fill(home);
        } else {
            spare().filter(spare -> random.nextBoolean())
                    .ifPresentOrElse(spare -> replace(home, spare), () -> moveOut(home));
        }
    }

    private void moveOut(Home home) {
        MeterModel meter = home.model();
        Tenancies.MoveOut request = new Tenancies.MoveOut(Clerk.REASON, random.nextBoolean(), readDisplay(home));
        clerk.errand(
                        "moves out of " + home.number() + ": " + request,
                        (server, actor) -> server.tenancies.moveOut(actor, home.number(), request))
                .onReply(moved -> clearingTokens.put(home.number(), moved.tokens()))
                .send("moved-out", (moved, commit) -> {
                    if (request.refund())
                        checkRefund(
                                home,
                                request.remaining(),
                                moved.statement().refund().energy());
                    settleLoan(home, commit);
                    if (request.refund()) meter.clear();
                    else context.work.count(WorkDone.MOVE_OUTS_LEAVING_CREDIT);
                    meter.leave(MeterStatus.VACANT);
                    meter.account().checkClosed(moved.statement(), commit.at());
                });
    }

    private void checkRefund(Home home, Optional<Energy> display, Energy refund) {
        MoveChecks.refund(home, display, refund);
        if (refund.wattHours() > 0) context.work.count(WorkDone.REFUNDS);
    }

    private void settleLoan(Home home, Commit move) {
        if (MoveChecks.loan(home, move) > 0) context.work.count(WorkDone.LOANS_BILLED);
    }

    private void fill(Home home) {
        List<StoredToken> clearing = clearingTokens.remove(home.number());
        if (clearing != null && home.enterAll(clearing)) confirmCleared(home);
        else if (random.oneIn(6)) undoMoveOut(home);
        else moveIn(home);
    }

    private void confirmCleared(Home home) {
        clerk.errand(
                        "confirms the clearing of " + home.number(),
                        (server, actor) -> server.clearing.confirm(actor, home.number()))
                // The meter may have reported it first.
                .needlessIf(() -> true)
                .send("clearing-confirmed", (meter, commit) -> {});
    }

    private void undoMoveOut(Home home) {
        clerk.errand(
                        "undoes the move out of " + home.number(),
                        (server, actor) -> server.tenancies.undoMoveOut(actor, home.number(), Clerk.REASON))
                .send("move-out-undone", (meter, commit) -> {
                    home.model().serve(home.model().account());
                    home.model().account().minimums.reopen();
                });
    }

    private void moveIn(Home home) {
        TariffChoice choice = TariffChoice.roll(random, district.tariffs);
        Registrar.NewAccount wanted = newAccount(choice);
        clerk.errand(
                        "moves in on " + home.number() + " under " + choice,
                        (server, actor) -> server.tenancies.moveIn(actor, home.number(), wanted))
                .send("moved-in", (meter, commit) -> {
                    settleLoan(home, commit);
                    home.model().serve(district.open(meter.account().id(), choice, commit.at()));
                    context.work.count(WorkDone.MOVE_INS);
                });
    }

    private void replace(Home old, Spare spare) {
        MeterModel meter = old.model();
        Optional<Energy> display = readDisplay(old);
        MeterReplacement.Request request = new MeterReplacement.Request(
                old.number(),
                spare.device(),
                display,
                display.map(read -> new Energy(meter.untakenWh(old.registers()))),
                Clerk.REASON);
        clerk.errand(
                        "replaces " + old.number() + ", which shows " + display + ", with " + spare,
                        (server, actor) -> server.meterReplacement.replace(actor, request))
                .onReply(result -> homeOf(result.successor()).bringReceipt(result.tokens()))
                .send("meter-replaced", (result, commit) -> {
                    MoveChecks.transfer(old, request, result.moved());
                    long moved = result.moved().wattHours();
                    long surelyPaid = meter.leastPaidWh(moved, old.registers());
                    settleLoan(old, commit);
                    meter.clear();
                    meter.leave(MeterStatus.IN_STOCK);
                    installed(spare, result.successor(), meter.account())
                            .model()
                            .transferred(commit.change(), moved, surelyPaid);
                    context.work.count(WorkDone.METERS_REPLACED);
                });
    }

    private void remove(Home home) {
        MeterModel meter = home.model();
        Optional<Energy> display = readDisplay(home);
        clerk.errand(
                        "removes " + home.number() + ", which shows " + display,
                        (server, actor) -> server.meterRemoval.remove(actor, home.number(), display, Clerk.REASON))
                .onReply(removed -> home.bringReceipt(removed.tokens()))
                .send("meter-removed", (removed, commit) -> {
                    if (meter.status() == MeterStatus.IN_SERVICE) {
                        checkRefund(home, display, removed.refund().energy());
                        withoutMeter.add(meter.account());
                    }
                    settleLoan(home, commit);
                    meter.clear();
                    meter.leave(MeterStatus.IN_STOCK);
                    context.work.count(WorkDone.METERS_REMOVED);
                });
    }

    private void install(AccountModel account, Spare spare) {
        clerk.errand(
                        "gives " + spare + " to account " + account.id,
                        (server, actor) -> server.registrar.installFor(actor, account.id, spare.device()))
                .onReply(this::typeFirst)
                .send("meter-installed", (registered, commit) -> {
                    withoutMeter.remove(account);
                    installed(spare, registered, account);
                });
    }

    private void close(AccountModel account) {
        clerk.errand(
                        "closes account " + account.id,
                        (server, actor) -> server.tenancies.closeAccount(actor, account.id, Clerk.REASON))
                .send("moved-out", (moved, commit) -> {
                    withoutMeter.remove(account);
                    account.checkClosed(moved.statement(), commit.at());
                });
    }

    private void registerElsewhere(Home home) {
        TariffChoice choice = TariffChoice.roll(random, district.tariffs);
        Spare spare = new Spare(home.plan(), Optional.of(home));
        Registrar.Request request = new Registrar.Request(newAccount(choice), Optional.empty(), spare.device());
        clerk.errand(
                        "registers " + spare + " elsewhere under " + choice,
                        (server, actor) -> server.registrar.register(actor, request))
                .onReply(this::typeFirst)
                .send("meter-registered", (registered, commit) -> {
                    String account = registered.meter().account().id();
                    installed(spare, registered, district.open(account, choice, commit.at()));
                });
    }

    private Home installed(Spare spare, Registered registered, AccountModel account) {
        if (spare.stocked().isEmpty()) return district.addHome(spare.plan(), registered, account);
        context.work.count(WorkDone.METERS_INSTALLED_FROM_STOCK);
        spare.stocked().get().model().serve(account);
        return spare.stocked().get();
    }

    private void typeFirst(Registered registered) {
        homeOf(registered).bringReceipt(registered.toTypeFirst());
    }

    /** Never one with a small register, which might have no room for a transfer. */
    private Optional<Spare> spare() {
        Optional<Spare> stocked = metersThatAre(MeterStatus.IN_STOCK)
                .map(home -> new Spare(home.plan(), Optional.of(home)))
                .filter(spare -> !spare.plan().hasSmallRegister())
                .findFirst();
        if (stocked.isPresent() || district.homes.size() >= MOST_METERS) return stocked;
        return Optional.of(new Spare(HomePlan.roll(random, district.tariffs.get(0)), Optional.empty()))
                .filter(spare -> !spare.plan().hasSmallRegister());
    }

    private Optional<Energy> readDisplay(Home home) {
        if (random.oneIn(3)) return Optional.empty();
        home.catchUp();
        return Optional.of(home.display());
    }

    /** Each has a name of its own, so that an invoice would change if it followed the meter's present customer. */
    private Registrar.NewAccount newAccount(TariffChoice choice) {
        Customer customer = new Customer(
                Optional.of("Customer " + district.accounts.size()),
                Optional.empty(),
                Optional.empty(),
                Optional.empty(),
                Customer.UNKNOWN.language());
        return new Registrar.NewAccount(
                choice.tariff(), choice.inputs(), Optional.empty(), Particulars.of(customer, ServicePoint.UNKNOWN));
    }

    private Stream<Home> metersThatAre(MeterStatus status) {
        return district.homes.stream().filter(home -> home.model().status() == status);
    }

    private Home homeOf(Registered registered) {
        return district.homes.stream()
                .filter(home -> home.number().equals(registered.meter().number()))
                .findFirst()
                .orElseThrow();
    }
}
