package org.prepago.server.tokens;

import java.time.Instant;
import java.util.Optional;
import org.prepago.protocol.sts.BaseDate;
import org.prepago.server.store.Row;

/**
 * An operator's order to change the keys of some meters, or of all.
 *
 * @param id the change that recorded it
 * @param at when it was given
 * @param vendingKey the serial of the vending key that the new keys derive from
 * @param baseDate the base date to move to, if the order is for a move
 */
public record KeyChangeOrder(String id, Instant at, long vendingKey, Optional<BaseDate> baseDate) {
    public static KeyChangeOrder read(Row row) {
        return new KeyChangeOrder(
                row.text("change_id"),
                row.instant("at"),
                row.number("vending_key"),
                row.optionalNumber("base_year").map(year -> BaseDate.ofYear(year.intValue())));
    }
}
