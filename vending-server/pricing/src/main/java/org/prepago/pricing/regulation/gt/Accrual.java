package org.prepago.pricing.regulation.gt;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Currency;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.prepago.pricing.money.Money;
import org.prepago.pricing.regulation.calculation.Ratio;
import org.prepago.pricing.tariff.LateInterest;

/**
 * The interest that a debt has run up, day by day. Payments go to the oldest invoice first, and an amount bears interest
 * up to and including the day on which it is paid.
 *
 * @param spans oldest first
 */
public record Accrual(List<Span> spans) {
    /** @param bearsInterest false for an invoice that is itself interest */
    public record Charge(LocalDate issued, Money amount, boolean bearsInterest) {}

    /** @param amount below zero for a payment that was undone */
    public record Payment(LocalDate day, Money amount) {}

    /** A run of days on which one sum was overdue at one rate. */
    public record Span(LocalDate firstDay, LocalDate lastDay, Money overdue, BigDecimal percentAMonth) {
        public long days() {
            return ChronoUnit.DAYS.between(firstDay, lastDay) + 1;
        }
    }

    /** @param terms those of a day, if it bears interest */
    public static Accrual through(
            LocalDate lastDay,
            List<Charge> charges,
            List<Payment> payments,
            Function<LocalDate, Optional<LateInterest>> terms) {
        List<Charge> oldestFirst =
                charges.stream().sorted(Comparator.comparing(Charge::issued)).toList();
        List<Span> spans = new ArrayList<>();
        if (charges.isEmpty()) {
            return new Accrual(spans);
        }
        for (LocalDate day = oldestFirst.get(0).issued(); !day.isAfter(lastDay); day = day.plusDays(1)) {
            LateInterest rule = terms.apply(day).orElse(null);
            if (rule != null) {
                Money overdue = overdue(day, oldestFirst, payments, rule.afterDays());
                extend(spans, new Span(day, day, overdue, rule.percentAMonth()));
            }
        }
        return new Accrual(List.copyOf(spans));
    }

    private static Money overdue(LocalDate day, List<Charge> oldestFirst, List<Payment> payments, int afterDays) {
        Money none = Money.zero(oldestFirst.get(0).amount().currency());
        Money unspent = payments.stream()
                .filter(payment -> payment.day().isBefore(day))
                .map(Payment::amount)
                .reduce(none, Money::plus)
                .max(none);
        Money overdue = none;
        for (Charge charge : oldestFirst) {
            Money paid = unspent.min(charge.amount());
            unspent = unspent.minus(paid);
            if (charge.bearsInterest() && day.isAfter(charge.issued().plusDays(afterDays))) {
                overdue = overdue.plus(charge.amount().minus(paid));
            }
        }
        return overdue;
    }

    private static void extend(List<Span> spans, Span day) {
        if (day.overdue().isZero()) {
            return;
        }
        Span last = spans.isEmpty() ? day : spans.get(spans.size() - 1);
        if (last.lastDay().plusDays(1).equals(day.firstDay())
                && last.overdue().equals(day.overdue())
                && last.percentAMonth().equals(day.percentAMonth())) {
            spans.set(spans.size() - 1, new Span(last.firstDay(), day.lastDay(), day.overdue(), day.percentAMonth()));
        } else {
            spans.add(day);
        }
    }

    /** It is rounded once, so it does not depend on how often interest is charged. */
    public Money total(Currency currency) {
        Ratio exact = spans.stream()
                .map(span -> Service.interest(span.overdue().toBigDecimal(), span.percentAMonth(), span.days()))
                .reduce(Ratio.ZERO, Ratio::plus);
        return Money.exact(exact.rounded(currency.getDefaultFractionDigits()), currency);
    }
}
