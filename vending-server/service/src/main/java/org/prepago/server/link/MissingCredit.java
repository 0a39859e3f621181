package org.prepago.server.link;

import org.prepago.pricing.money.Energy;
import org.prepago.protocol.wire.MeterState;

/**
 * Follows a meter's totals of accepted and netted credit, neither of which may ever fall. All is in millijoules.
 *
 * @param openingSeen the most of its opening credit that it has been seen to count
 * @param accepted as at its last report
 * @param netted as at its last report
 * @param ofTokens how far it is short of the credit that the server knows it to have taken
 * @param ofOthers all else that those totals have fallen by: export, and tokens that the server has no record of
 */
record MissingCredit(long openingSeen, long accepted, long netted, long ofTokens, long ofOthers) {
    /** For a report in which nothing has fallen, and no more has been accepted. */
    MissingCredit withNetted(long more) {
        return new MissingCredit(openingSeen, accepted, more, ofTokens, ofOthers);
    }

    MissingCredit after(MeterState state, Energy opening, Energy delivered) {
        long beyondTokens = state.getAccepted() - Millijoules.of(delivered);
        // The opening is below zero only where credit was delivered under a registration that was then voided.
        long counted = Math.min(Math.max(openingSeen, beyondTokens), Millijoules.of(opening));
        long shortfall = Math.max(0, counted - beyondTokens);
        long unrecorded = Math.max(0, accepted - state.getAccepted() - Math.max(0, shortfall - ofTokens));
        return new MissingCredit(
                Math.max(0, counted),
                state.getAccepted(),
                state.getNetted(),
                shortfall,
                ofOthers + unrecorded + Math.max(0, netted - state.getNetted()));
    }
}
