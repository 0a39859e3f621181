package org.prepago.server.books;

import java.time.YearMonth;
import java.util.Currency;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.prepago.pricing.money.Energy;
import org.prepago.pricing.money.Money;
import org.prepago.pricing.tariff.Line;

/**
 * An invoice's content.
 *
 * @param kind why it was issued
 * @param account whose it is
 * @param month the month that it bills, which for a credit note is the sale's own
 * @param energy what it sells, or below zero takes back
 * @param currency of its lines
 * @param monthly items of the postpaid bill, in the tariff's order; any of zero are dropped
 * @param other lines that stand apart from that bill
 */
public record Invoice(
        Kind kind,
        String account,
        YearMonth month,
        Energy energy,
        Currency currency,
        List<Line> monthly,
        List<Line> other) {
    /** The kinds of invoice. */
    public enum Kind {
        SALE,
        CREDIT_NOTE,
        /** Brings a month back to its postpaid bill, when it is re-priced. */
        ADJUSTMENT,
        DEBT,
        /** Gives back money that was no part of a sale. */
        CREDIT;

        String word() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    public Invoice {
        monthly = monthly.stream().filter(line -> !line.amount().isZero()).toList();
        other = other.stream().filter(line -> !line.amount().isZero()).toList();
    }

    public List<Line> lines() {
        return Stream.concat(monthly.stream(), other.stream()).toList();
    }

    public Money total() {
        return lines().stream().map(Line::amount).reduce(Money.zero(currency), Money::plus);
    }

    public Invoice inMonth(YearMonth another) {
        return new Invoice(kind, account, another, energy, currency, monthly, other);
    }

    public Invoice creditNote() {
        return new Invoice(
                Kind.CREDIT_NOTE,
                account,
                month,
                Energy.ZERO.minus(energy),
                currency,
                negated(monthly),
                negated(other));
    }

    private static List<Line> negated(List<Line> lines) {
        return lines.stream()
                .map(line -> new Line(line.item(), line.amount().negate(), line.category()))
                .toList();
    }
}
