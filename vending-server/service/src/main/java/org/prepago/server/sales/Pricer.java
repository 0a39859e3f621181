package org.prepago.server.sales;

import java.math.BigDecimal;
import java.time.OffsetDateTime;
import java.time.YearMonth;
import java.util.Currency;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.prepago.pricing.money.Energy;
import org.prepago.pricing.money.Money;
import org.prepago.pricing.recharge.Offer;
import org.prepago.pricing.recharge.Order;
import org.prepago.pricing.recharge.Reason;
import org.prepago.pricing.recharge.Recharge;
import org.prepago.pricing.recharge.Standing;
import org.prepago.pricing.tariff.PrepaidPolicy;
import org.prepago.pricing.tariff.Prices;
import org.prepago.pricing.tariff.Tariff;
import org.prepago.server.accounts.Account;
import org.prepago.server.accounts.BillingMonth;
import org.prepago.server.accounts.Months;
import org.prepago.server.clock.BillingClock;
import org.prepago.server.meters.Meter;
import org.prepago.server.refusal.Code;
import org.prepago.server.refusal.Refusal;
import org.prepago.server.statements.Statement;
import org.prepago.server.statements.Statements;
import org.prepago.server.store.Transaction;
import org.prepago.server.tariffs.StoredTariff;
import org.prepago.server.tariffs.TariffBook;
import org.prepago.server.tokens.CreditPlan;

/** Works out what a request would buy, from the account's month so far. */
public final class Pricer {
    private final BillingClock clock;
    private final TariffBook tariffs;
    private final Statements statements;

    public Pricer(BillingClock clock, TariffBook tariffs, Statements statements) {
        this.clock = clock;
        this.tariffs = tariffs;
        this.statements = statements;
    }

    Proposal propose(Transaction tx, Meter meter, PurchaseRequest request) {
        Account account = meter.account();
        StoredTariff current = tariffs.get(tx, account.tariff());
        OffsetDateTime at = clock.now(tx).atZone(current.tariff().zone()).toOffsetDateTime();
        Currency currency = current.tariff().currency();
        Order order = request.order(currency);

        // A month never moves backwards when the clock does: its fixed items are paid, and must not be paid again.
        Optional<BillingMonth> latest = Months.latest(tx, account);
        BillingMonth month = latest.filter(open -> !open.month().isBefore(YearMonth.from(at)))
                .orElseGet(() -> new BillingMonth(
                        YearMonth.from(at),
                        current.digest(),
                        current.on(at.toLocalDate()).from(),
                        Energy.ZERO,
                        Map.of(),
                        latest.map(BillingMonth::lastSale).orElse(0L)));
        StoredTariff stored =
                month.tariffDigest().equals(current.digest()) ? current : tariffs.byDigest(tx, month.tariffDigest());
        Tariff tariff = stored.tariff();
        PrepaidPolicy policy = tariff.prepaid()
                .orElseThrow(
                        () -> new Refusal(Code.NOT_ALLOWED_BY_TARIFF, "tariff " + tariff.id() + " is postpaid only"));

        List<Statement> closing =
                policy.creditsSurplus() ? statements.readyToPost(tx, meter, month.month()) : List.of();
        Standing standing = new Standing(
                month.energy(),
                month.billedIn(currency),
                policy.accumulatesMinimum() ? arrears(tariff, account, latest, month.month()) : Money.zero(currency),
                policy.creditsSurplus() ? Statements.creditLeft(tx, account, currency, closing) : Money.zero(currency));
        Prices prices = tariff.on(month.versionFrom());
        Offer.Quote offer = accepted(Recharge.quote(tariff, prices, standing, order));
        request.maxCharge().ifPresent(most -> checkCharge(offer.charged(), most));

        BillingMonth after = month.afterSale(offer.energy(), offer.monthlyLines());
        after.differenceFrom(prices.bill(after.energy())).ifPresent(item -> {
            throw new IllegalStateException(
                    "item " + item + " of account " + account.id() + " would differ from postpaid");
        });
        return new Proposal(
                meter,
                stored,
                after,
                offer,
                closing,
                CreditPlan.of(tx, meter.number(), offer.energy(), at.toInstant()),
                at);
    }

    // A sale pays all the arrears before it, so only the months since the last one can be owed.
    private static Money arrears(Tariff tariff, Account account, Optional<BillingMonth> latest, YearMonth month) {
        YearMonth opened = YearMonth.from(account.openedAt().atZone(tariff.zone()));
        YearMonth firstIdle = latest.map(last -> last.month().plusMonths(1))
                .filter(opened::isBefore)
                .orElse(opened);
        return Recharge.arrears(
                tariff,
                Stream.iterate(firstIdle, month::isAfter, idle -> idle.plusMonths(1))
                        .toList());
    }

    private static Offer.Quote accepted(Offer offer) {
        if (offer instanceof Offer.Quote quote) return quote;
        Offer.Refusal refusal = (Offer.Refusal) offer;
        Map<String, String> least = new LinkedHashMap<>();
        refusal.leastTender().ifPresent(tender -> least.put("least_tender", tender.toPlainString()));
        refusal.leastEnergy().ifPresent(energy -> least.put("least_kwh", energy.toPlainString()));
        Code code = refusal.reason() == Reason.INSUFFICIENT_AMOUNT ? Code.INSUFFICIENT_AMOUNT : Code.INVALID_REQUEST;
        throw new Refusal(code, refusal.message(), least);
    }

    private static void checkCharge(Money charged, BigDecimal most) {
        Money limit = Refusal.ifInvalid("max_charge", () -> Money.exact(most, charged.currency()));
        if (charged.compareTo(limit) > 0) {
            throw new Refusal(
                    Code.PRICE_CHANGED,
                    "the sale would charge " + charged + ", which is above max_charge, " + limit,
                    Map.of("charged", charged.toPlainString()));
        }
    }
}
