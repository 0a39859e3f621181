package org.prepago.tools.lab.simulation;

import java.util.Optional;
import org.prepago.pricing.money.Energy;
import org.prepago.server.lifecycle.MeterReplacement;

/** Holds the energy that a move refunds or transfers against the meter that it leaves. Each runs as the move commits. */
final class MoveChecks {
    private MoveChecks() {}

    /**
     * With a figure from the display, and no reversed token on the meter, the two bounds meet.
     *
     * @param display without it the server goes by a report, and the meter may have used some since
     */
    static void refund(Home home, Optional<Energy> display, Energy refund) {
        MeterModel meter = home.model();
        long remaining = display.orElseGet(home::display).wattHours();
        long least = Math.min(meter.account().wattHoursBeforeMove(), meter.leastPaidWh(remaining, home.registers()));
        long most = meter.mostPaidWh(display.isPresent() ? remaining : Long.MAX_VALUE);
        Invariant.ENERGY_IS_CONSERVED.require(
                least <= refund.wattHours() && refund.wattHours() <= most,
                "%d Wh of meter %s were refunded, and its account was due from %d to %d",
                refund.wattHours(),
                home.number(),
                least,
                most);
        meter.account().refunded(refund.wattHours());
    }

    /** The account is billed no more than the meter has lent, and the meter is owed as much as is billed. */
    static long loan(Home home, Commit move) {
        long billed = home.model().account().takeLentWh();
        long most = MeterModel.roundedUp(home.registers().mostLentWh());
        Invariant.ENERGY_IS_CONSERVED.require(
                billed <= most,
                "%d Wh were billed as lent by meter %s, which never lent over %d",
                billed,
                home.number(),
                most);
        if (billed > 0) home.model().add(move.change(), billed);
        return billed;
    }

    /** It is what the clerk gave. By default the customer loses nothing, and gains no more than was ever sold. */
    static void transfer(Home old, MeterReplacement.Request request, Energy moved) {
        MeterModel meter = old.model();
        Optional<Long> given = request.remaining()
                .map(display -> MeterModel.roundedUp(
                        display.plus(request.untyped().orElseThrow()).wattHours()));
        long least = given.orElseGet(
                () -> old.display().wattHours() + meter.untakenWh(old.registers()) - meter.unpaidWh(old.registers()));
        long most = given.orElseGet(meter::mostWh);
        Invariant.ENERGY_IS_CONSERVED.require(
                least <= moved.wattHours() && moved.wattHours() <= most,
                "%d Wh moved from meter %s, which was due from %d to %d",
                moved.wattHours(),
                old.number(),
                least,
                most);
    }
}
