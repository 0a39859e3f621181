package org.prepago.server.tokens.outbox;

import java.util.Optional;
import org.prepago.pricing.money.Energy;
import org.prepago.server.audit.RowId;

/**
 * A token or a command for a meter.
 *
 * @param id its row in the tokens or commands table
 * @param kind a word such as {@code credit} or {@code read-now}
 * @param keySerial which of the meter's keys a token was made under; empty for a command
 * @param identifier a token's TID or count, if it has one
 * @param energy the credit that it carries
 */
public record OutboxMessage(RowId id, String kind, Optional<Long> keySerial, Optional<Long> identifier, Energy energy) {
    public static OutboxMessage command(RowId id, String kind) {
        return new OutboxMessage(id, kind, Optional.empty(), Optional.empty(), Energy.ZERO);
    }

    public boolean isToken() {
        return keySerial.isPresent();
    }
}
