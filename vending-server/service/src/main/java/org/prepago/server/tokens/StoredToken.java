package org.prepago.server.tokens;

import java.util.Optional;
import java.util.Set;
import org.prepago.pricing.money.Energy;
import org.prepago.protocol.token.Token;
import org.prepago.server.audit.RowId;
import org.prepago.server.tokens.outbox.OutboxMessage;

/**
 * A token that was issued.
 *
 * @param id its row
 * @param kind {@link #CREDIT}, {@link #EARLIER_CREDIT}, {@link #KEY_CHANGE}, or a management token's kind
 * @param keySerial the meter's key that it was made under
 * @param identifier its TID or count; a key change's sections have none
 * @param amount watt-hours of credit, or watts of a limit, or the number of a section
 * @param replaces the token that was sold, if this carries its credit under a later key
 * @param token the digits
 */
public record StoredToken(
        RowId id,
        String kind,
        long keySerial,
        Optional<Long> identifier,
        long amount,
        Optional<RowId> replaces,
        Token token) {
    public static final String CREDIT = "credit";

    /** Credit that an operator gave. */
    public static final String FREE = "free";

    /** Credit moved from the meter that this one replaced. */
    public static final String TRANSFER = "transfer";

    /** Credit that cancels what a meter has lent, which its account was billed as it left. */
    public static final String REPAYMENT = "repayment";

    /** Credit from an earlier sale. A meter that already has it answers "used". */
    public static final String EARLIER_CREDIT = "earlier-credit";

    public static final String KEY_CHANGE = "key-change";

    private static final Set<String> CREDITS = Set.of(CREDIT, FREE, TRANSFER, REPAYMENT, EARLIER_CREDIT);

    public static boolean isCredit(String kind) {
        return CREDITS.contains(kind);
    }

    /** The token that was sold: this one, unless it replaces another. */
    public RowId sold() {
        return replaces.orElse(id);
    }

    public OutboxMessage message() {

        return new OutboxMessage(
                id, kind, Optional.of(keySerial), identifier, isCredit(kind) ? new Energy(amount) : Energy.ZERO);
    }

    /** As it is named among the steps of a change, which may not be the one that issued it. */
    StoredToken asStepOf(String change) {
        return isCredit(kind) && !id.change().equals(change)
                ? new StoredToken(id, EARLIER_CREDIT, keySerial, identifier, amount, replaces, token)
                : this;
    }
}
