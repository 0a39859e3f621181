package org.prepago.server.link;

import com.google.protobuf.InvalidProtocolBufferException;
import java.util.Optional;
import org.prepago.protocol.sts.BaseDate;
import org.prepago.protocol.wire.Command;
import org.prepago.protocol.wire.EnterToken;
import org.prepago.protocol.wire.RevokeToken;
import org.prepago.server.audit.BillingClock;
import org.prepago.server.audit.RowId;
import org.prepago.server.store.Transaction;
import org.prepago.server.tokens.MeterKey;
import org.prepago.server.tokens.MeterKeys;
import org.prepago.server.tokens.TokenStore;
import org.prepago.server.tokens.outbox.Delivery;
import org.prepago.server.tokens.outbox.OutboxMessage;

/** Turns a message into the command that is sent for it. */
final class DownlinkCommands {
    private final TokenStore tokens;
    private final BillingClock clock;
    private final Updater updater;

    DownlinkCommands(TokenStore tokens, BillingClock clock, Updater updater) {
        this.tokens = tokens;
        this.clock = clock;
        this.updater = updater;
    }

    Command of(Transaction tx, Delivery delivery) {
        OutboxMessage message = delivery.message();
        RowId id = message.id();
        Command.Builder command = Command.newBuilder().setId(id.toString());
        if (delivery.revoked() || wouldCountTwice(tx, delivery)) {
            MeterKey key =
                    MeterKeys.get(tx, delivery.meter(), message.keySerial().orElseThrow());
            return command.setRevokeToken(RevokeToken.newBuilder()
                            .setIdentifier(Math.toIntExact(message.identifier().orElseThrow()))
                            .setBaseYear(
                                    key.scheme().baseDate().map(BaseDate::year).orElse(0)))
                    .build();
        }
        if (message.isToken()) {
            return command.setEnterToken(EnterToken.newBuilder()
                            .setDigits(tokens.get(tx, id).token().reveal()))
                    .build();
        }
        Optional<Command> ofUpdate = updater.commandFor(tx, delivery);
        if (ofUpdate.isPresent()) return command.mergeFrom(ofUpdate.get()).build();
        byte[] body = tx.one(
                "SELECT body FROM commands WHERE change_id = ? AND line = ?",
                row -> row.bytes("body"),
                id.change(),
                id.line());
        try {
            command.mergeFrom(body);
        } catch (InvalidProtocolBufferException e) {
            throw new IllegalStateException("command " + id + " is damaged", e);
        }
        // With no time given, it is the time of sending: the meter may have been off for days.
        if (command.hasSetClock()
                && command.getSetClock().getTime() == 0
                && setsServersTime(tx, delivery.meter(), id.change())) {
            command.getSetClockBuilder().setTime(clock.now(tx).getEpochSecond());
        }
        return command.build();
    }

    /** Whether a change is a set-clock with no time. Its body alone can't tell that from the first second of 1970. */
    static boolean setsServersTime(Transaction tx, String meter, String change) {
        return tx.first(
                        "SELECT line FROM commands WHERE change_id = ? AND meter = ? AND kind = 'set-clock' AND arguments = ''",
                        row -> true,
                        change,
                        meter)
                .isPresent();
    }

    // A meter takes one TID only once, and to revoke it would kill the other token too.
    private boolean wouldCountTwice(Transaction tx, Delivery delivery) {
        return tokens.supersededBy(tx, delivery)
                .filter(other ->
                        !other.message().identifier().equals(delivery.message().identifier()))
                .isPresent();
    }
}
