package org.prepago.server.books;

import java.time.YearMonth;
import java.util.Currency;
import java.util.Optional;
import org.prepago.pricing.tariff.Tariff;
import org.prepago.server.audit.Change;

/**
 * What a change's money is about, from which {@link Bookkeeper} books it. {@link Journal#post} and {@link
 * Invoices#issue} note all that they can see, so a caller adds only what neither shows. A change has one booking, and so
 * concerns one account and one month.
 */
public final class Booking {
    Optional<String> account = Optional.empty();
    Optional<YearMonth> month = Optional.empty();
    Optional<Tariff> tariff = Optional.empty();
    Optional<Currency> currency = Optional.empty();
    Optional<String> corrects = Optional.empty();
    Optional<String> undoes = Optional.empty();

    private Booking() {}

    public static Booking of(Change change) {
        return change.note(Booking.class, Booking::new);
    }

    /** Needed only with no invoice, and no entry in the customer's own credit, debt or deposit. */
    public Booking ofAccount(String id) {
        account = Optional.of(id);
        return this;
    }

    /** Needed only with no invoice, for money that belongs to a month other than the present one. */
    public Booking forMonth(YearMonth concerned) {
        month = Optional.of(concerned);
        return this;
    }

    /** Saves looking up the account's tariff for the month. */
    public Booking under(Tariff counted) {
        tariff = Optional.of(counted);
        return this;
    }

    /** @param change the id of the sale, or other change, that the journal should name */
    public Booking corrects(String change) {
        corrects = Optional.of(change);
        return this;
    }
}
