package org.prepago.tools.lab.simulation;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Currency;
import java.util.Optional;
import org.prepago.pricing.money.Money;
import org.prepago.server.access.Role;
import org.prepago.server.audit.AuditLog;
import org.prepago.server.books.Terminal;
import org.prepago.server.books.Vendors;

/** A vendor with a float, which it tops up now and then. */
final class Shop {
    private static final BigDecimal COMMISSION_PERCENT = new BigDecimal("2.5");

    final String id;

    private final Currency currency;
    private final long unit;
    private long deposited;
    private int deposits;

    /** @param unit about what one large sale costs, in minor units */
    Shop(ServerMachine server, Currency currency, long unit) {
        this.id = "shop-" + currency.getCurrencyCode();
        this.currency = currency;
        this.unit = unit;
        Vendors.Terms terms = new Vendors.Terms(
                Optional.empty(),
                Optional.of(creditLimit().toBigDecimal()),
                Optional.of(COMMISSION_PERCENT),
                Optional.empty());
        server.call(operations -> operations.vendors.add(AuditLog.SERVER, id, currency, terms));
    }

    /** Gives the new terminal's API key. */
    String addTerminal(ServerMachine server, String name) {
        return server.call(operations -> operations.vendors.addTerminal(
                        AuditLog.SERVER,
                        new Vendors.TerminalTerms(new Terminal(name, id), true),
                        change -> operations.apiKeys.issue(change, Role.TERMINAL, name)))
                .bearer();
    }

    void deposit(Client operator, SeededRandom random) {
        Money sum = new Money(random.nextLong(unit, 8 * unit), currency);
        String key = "deposit-" + ++deposits;
        deposited += sum.minor();
        operator.ask(
                        "takes " + key + " of " + id,
                        (server, caller) -> server.vendors.pay(
                                caller.id(), id, key, Vendors.Payment.DEPOSIT, sum.toBigDecimal(), Optional.empty()))
                .send();
    }

    Money creditLimit() {
        return new Money(5 * unit, currency);
    }

    /** In minor units, each deposit counted once however often it was sent. */
    long deposited() {
        return deposited;
    }

    static long commissionOn(long charged) {
        return COMMISSION_PERCENT
                .multiply(BigDecimal.valueOf(charged, 2))
                .setScale(0, RoundingMode.HALF_UP)
                .longValueExact();
    }
}
