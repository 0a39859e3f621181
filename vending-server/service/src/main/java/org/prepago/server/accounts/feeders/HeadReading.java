package org.prepago.server.accounts.feeders;

import java.time.Instant;
import java.util.Optional;
import org.prepago.pricing.money.Energy;
import org.prepago.server.audit.AuditedTable;
import org.prepago.server.audit.NewRow;
import org.prepago.server.store.Row;

/**
 * One reading of the meter at a feeder's head. A later row for the same head meter and time takes its place.
 *
 * @param register what the meter showed; empty withdraws the reading
 * @param multiplier the ratio of the meter's transformers, if this reading states it
 * @param rollsOverAt where its register goes back to zero, if this reading states it
 */
record HeadReading(
        long serial,
        String headMeter,
        Instant at,
        Optional<Energy> register,
        Optional<Long> multiplier,
        Optional<Energy> rollsOverAt,
        Optional<String> reason) {
    static HeadReading read(Row row) {
        return new HeadReading(
                row.number("serial"),
                row.text("head_meter"),
                row.instant("at"),
                row.optionalNumber("register_wh").map(Energy::new),
                row.optionalNumber("multiplier"),
                row.optionalNumber("rolls_over_wh").map(Energy::new),
                row.optionalText("reason"));
    }

    NewRow row(String feeder) {
        return AuditedTable.HEAD_READINGS
                .row()
                .set("feeder", feeder)
                .set("serial", serial)
                .set("head_meter", headMeter)
                .set("at", at)
                .set("register_wh", register.map(Energy::wattHours))
                .set("multiplier", multiplier)
                .set("rolls_over_wh", rollsOverAt.map(Energy::wattHours))
                .set("reason", reason);
    }
}
