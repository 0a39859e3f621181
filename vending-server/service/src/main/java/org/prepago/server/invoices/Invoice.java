package org.prepago.server.invoices;

import java.util.List;
import org.prepago.pricing.money.Money;
import org.prepago.pricing.tariff.Line;

/**
 * An invoice, with a line for each item that is not zero.
 *
 * @param series its terminal's
 * @param number from 1, with no gaps in a series
 * @param total the sum of the lines
 * @param lines in the tariff's order
 */
public record Invoice(String series, long number, Money total, List<Line> lines) {
    /** As it is printed: {@code 001-000000042}. */
    public String label() {
        return series + "-" + Long.toString(1_000_000_000L + number).substring(1);
    }
}
