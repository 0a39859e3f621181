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
    /** A part of a firmware image. It has no audited row, and leaves the outbox once it is answered. */
    public static final String BLOCK = "firmware-block";

    private static final String BLOCK_ID = "block-";

    /** @param image the id of the change that stored it */
    public static OutboxMessage block(String image, int offset) {
        return command(new RowId(BLOCK_ID + image, offset), BLOCK);
    }

    public static boolean namesBlock(String id) {
        return id.startsWith(BLOCK_ID);
    }

    public static OutboxMessage command(RowId id, String kind) {
        return new OutboxMessage(id, kind, Optional.empty(), Optional.empty(), Energy.ZERO);
    }

    public boolean isBlock() {
        return kind.equals(BLOCK);
    }

    /** The image that a block is of. */
    public String image() {
        return id.change().substring(BLOCK_ID.length());
    }

    public boolean isToken() {
        return keySerial.isPresent();
    }
}
