package org.prepago.tools.rig.replay;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.prepago.pricing.money.Energy;
import org.prepago.pricing.money.Money;
import org.prepago.pricing.recharge.Offer;
import org.prepago.pricing.recharge.Order;
import org.prepago.pricing.recharge.Reason;
import org.prepago.pricing.recharge.Recharge;
import org.prepago.pricing.recharge.Standing;
import org.prepago.pricing.tariff.Tariff;

/** Rows that each hold a purchase. Those of one scenario are made on one new meter, in the order of the file. */
final class PurchaseCases implements Consumer<Case> {
    private final ReplayTarget target;
    private final Map<String, Account> accounts = new HashMap<>();

    PurchaseCases(ReplayTarget target) {
        this.target = target;
    }

    @Override
    public void accept(Case row) {
        Tariff tariff = target.tariffs().apply(row.text("tariff"));
        LocalDate day = LocalDate.ofInstant(row.time("at", tariff.zone()), tariff.zone());
        Account account = accounts.computeIfAbsent(row.text("scenario"), name -> new Account(tariff, day));
        if (!account.tariff.id().equals(tariff.id())) {
            throw new IllegalArgumentException("tariff: this scenario began on " + account.tariff.id());
        }
        if (row.text("tender").isEmpty() == row.text("kwh_requested").isEmpty()) {
            throw new IllegalArgumentException("a purchase has one of tender and kwh_requested");
        }
        Offer offer = account.buy(
                day,
                row.text("tender").isEmpty()
                        ? new Order.ByEnergy(Energy.ofKwh(row.number("kwh_requested")))
                        : new Order.ByTender(Money.exact(row.number("tender"), tariff.currency())));
        String refused = !(offer instanceof Offer.Refusal refusal)
                ? ""
                : refusal.reason() == Reason.INSUFFICIENT_AMOUNT ? "insufficient-amount" : "invalid-request";
        row.expect("refused", row.word("refused"), refused);
        if (offer instanceof Offer.Quote quote && row.failures().isEmpty()) {
            check(row, quote);
        }
    }

    private static void check(Case row, Offer.Quote quote) {
        row.expect("kwh", row.number("kwh"), quote.energy().toPlainString());
        row.expect("charged", row.number("charged"), quote.charged().toPlainString());
        row.expect("change", row.number("change"), quote.change().toPlainString());
        Map<String, String> expected = row.pairs("items");
        Stream.concat(quote.monthlyLines().stream(), quote.otherLines().stream())
                .forEach(line -> row.expect(
                        line.item(),
                        Objects.requireNonNullElse(expected.remove(line.item()), "0"),
                        line.amount().toPlainString()));
        expected.forEach((item, amount) -> row.expect(item, amount, ""));
    }

    /** The little that a server keeps between sales. */
    private static final class Account {
        private final Tariff tariff;
        private final Map<String, Money> billed = new HashMap<>();
        private YearMonth month;
        private LocalDate firstSale;
        private Energy bought = Energy.ZERO;

        Account(Tariff tariff, LocalDate registered) {
            this.tariff = tariff;
            month = YearMonth.from(registered);
            firstSale = registered;
        }

        Offer buy(LocalDate day, Order order) {
            boolean hasSold = !bought.equals(Energy.ZERO);
            YearMonth now = Collections.max(List.of(month, YearMonth.from(day)));
            boolean goesOn = hasSold && now.equals(month);
            List<YearMonth> idle = Stream.iterate(
                            hasSold ? month.plusMonths(1) : month, now::isAfter, each -> each.plusMonths(1))
                    .toList();
            Standing standing = new Standing(
                    goesOn ? bought : Energy.ZERO,
                    goesOn ? billed : Map.of(),
                    Recharge.arrears(tariff, idle),
                    Money.zero(tariff.currency()));
            Offer offer = Recharge.quote(tariff, tariff.on(goesOn ? firstSale : day), standing, order);
            if (offer instanceof Offer.Quote quote) {
                if (!goesOn) {
                    billed.clear();
                    firstSale = day;
                }
                month = now;
                bought = quote.monthEnergy();
                quote.monthlyLines().forEach(line -> billed.merge(line.item(), line.amount(), Money::plus));
            }
            return offer;
        }
    }
}
