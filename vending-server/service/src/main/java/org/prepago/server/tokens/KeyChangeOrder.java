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
 * @param vendingKey the serial of the vending key that it made for meters in none of the utility's supply groups
 * @param baseDate the base date to move to, if the order is for a move
 * @param supplyGroup the group that its meters join, if they do not stay in their own
 */
public record KeyChangeOrder(
        String id, Instant at, long vendingKey, Optional<BaseDate> baseDate, Optional<Integer> supplyGroup) {
    public static KeyChangeOrder read(Row row) {
        return new KeyChangeOrder(
                row.text("change_id"),
                row.instant("at"),
                row.number("vending_key"),
                row.optionalNumber("base_year").map(year -> BaseDate.ofYear(year.intValue())),
                row.optionalNumber("supply_group").map(Long::intValue));
    }
}
