package org.prepago.server.link;

import org.prepago.pricing.money.Energy;
import org.prepago.protocol.wire.MeterState;

/**
 * Follows a meter's totals of accepted and netted credit, neither of which may ever fall. All is in millijoules.
 *
 * @param openingSeen the most of its opening credit that it has been seen to count
 * @param netted what export had earned at its last report
 * @param nettedLost all that this has fallen by, which later export would otherwise hide
 * @param total the credit that it once had, and has neither used, cleared nor kept
 */
record MissingCredit(long openingSeen, long netted, long nettedLost, long total) {
    MissingCredit after(MeterState state, Energy opening, Energy delivered) {
        long beyondTokens = state.getAccepted() - Millijoules.of(delivered);
        long seen = Math.max(openingSeen, beyondTokens);
        // The opening is below zero only where credit was delivered under a registration that was then voided.
        long counted = Math.min(seen, Millijoules.of(opening));
        long lost = nettedLost + Math.max(0, netted - state.getNetted());
        return new MissingCredit(
                Math.max(0, counted), state.getNetted(), lost, Math.max(0, counted - beyondTokens) + lost);
    }
}
