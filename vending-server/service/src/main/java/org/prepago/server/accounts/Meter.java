package org.prepago.server.accounts;

import org.prepago.pricing.money.Energy;

/**
 * A meter. Its keys, token identifiers and outbox stay with it for life.
 *
 * @param number as printed on it
 * @param account the one that it serves, or served last
 * @param scheme the tokens that it takes
 * @param opening the credit that it had accepted before it was registered here
 */
public record Meter(String number, Account account, Scheme scheme, Energy opening, MeterStatus status) {
    public Meter with(Account next, MeterStatus nextStatus) {
        return new Meter(number, next, scheme, opening, nextStatus);
    }

    /** As an account that it once served knows it. For all but the last, it is out of service. */
    public Meter seenBy(Account former) {
        return former.equals(account) ? this : with(former, MeterStatus.IN_STOCK);
    }
}
