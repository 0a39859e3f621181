package org.prepago.tools.rig.explore;

import java.util.List;
import org.prepago.tools.rig.explore.Move.Wait;
import org.prepago.tools.rig.explore.TokenSource.Amount;
import org.prepago.tools.rig.explore.TokenSource.Mistyped;
import org.prepago.tools.rig.suite.Feature;

/** The episodes of any scheme: buying, mistyping, filling the register, using energy, waiting and losing the mains. */
final class SharedEpisodes {
    private final Planner plan;
    private final Planner.Vendor vendor;
    private final Dice dice;

    SharedEpisodes(Planner plan, Planner.Vendor vendor) {
        this.plan = plan;
        this.vendor = vendor;
        dice = plan.dice;
        plan.maybeSet(Feature.OVERFLOW, 45, "register_kwh", "50", "99.5", "200", "1638.4", "6553.6", "2000000");
        plan.always(4, this::buy);
        plan.always(4, plan::enterOneAgain);
        plan.always(1, () -> plan.add(Move.STATUS));
        plan.sometimes(2, this::mistype);
        plan.sometimes(2, this::pause);
        plan.sometimes(Feature.OVERFLOW, 2, this::fillRegister);
        plan.sometimes(Feature.LOAD, 4, this::useEnergy);
        plan.sometimes(Feature.POWER_CUT, 4, this::cutPower);
        plan.sometimes(Feature.LOCK_OUT, 1, this::lockKeypad);
    }

    void buy() {
        plan.enter(credit());
    }

    private TokenSource credit() {
        return vendor.credit(
                new Amount(false, dice.percent(90) ? dice.between(1, 150) : dice.oneOf(0, 1, 255, 256, 995)));
    }

    private void mistype() {
        TokenSource meant = credit();
        List<Mistyped.Slip> slips = plan.tokens.containsKey("decoder_key")
                ? List.of(Mistyped.Slip.values())
                : List.of(Mistyped.Slip.WRONG_DIGIT, Mistyped.Slip.DIGIT_SHORT, Mistyped.Slip.DIGIT_TOO_MANY);
        plan.enter(new Mistyped(meant, dice.oneOf(slips), dice.below(20)));
        if (dice.percent(60)) {
            plan.enter(meant);
        }
    }

    private void lockKeypad() {
        for (int left = dice.oneOf(2, 3, 3, 4, 5, 13); left > 0; left--) {
            plan.add(Move.Enter.key(new Mistyped(credit(), Mistyped.Slip.WRONG_DIGIT, dice.below(20))));
            plan.interrupt(15);
            plan.add(new Wait(Wait.Moment.KEYPAD_UNLOCKS, dice.percent(80) ? 0 : -plan.tick()));
        }
    }

    private void fillRegister() {
        if (dice.percent(60)) {
            // One token cannot carry every large amount, so this one comes near and the next meets the boundary.
            plan.enter(vendor.credit(new Amount(true, -dice.between(1, 100))));
            plan.interrupt(30);
        }
        TokenSource last = vendor.credit(new Amount(true, dice.oneOf(-1, 0, 0, 1, 1, 50)));
        plan.enter(last);
        plan.interrupt(50);
        plan.enter(new TokenSource.Again(last));
    }

    private void pause() {
        long time = dice.percent(96)
                ? Wait.SECOND
                        * dice.oneOf(1, 10, 59, 60, 100, 300, 599, 600, 601, 900, 3600, 7200, dice.between(1, 9999))
                : dice.oneOf(List.of(65_536 * Wait.SECOND, Wait.DAY, 2 * Wait.DAY, 32 * Wait.DAY, 50 * Wait.DAY));
        plan.add(new Wait(Wait.Moment.NOW, dice.below(400) == 0 ? Wait.LONGEST : time));
    }

    private void useEnergy() {
        int watts =
                dice.oneOf(1, 100, 360, 1000, 1000, 3600, 6000, Scope.MOST_WATTS, dice.between(1, Scope.MOST_WATTS));
        plan.add(new Move.Load(false, watts));
        for (int left = dice.between(1, 3); left > 0; left--) {
            plan.interrupt(20);
            switch (dice.below(plan.has(Feature.ALARMS) ? 6 : 5)) {
                case 0 -> plan.waitAround(Wait.Moment.CREDIT_ENDS);
                case 1 -> plan.add(new Wait(Wait.Moment.CREDIT_ENDS, Wait.HOUR));
                case 2 -> plan.add(new Wait(Wait.Moment.CREDIT_IS_WHOLE, 0));
                case 5 -> plan.waitAround(Wait.Moment.ALARM_STARTS);
                default -> pause();
            }
        }
        if (dice.percent(40)) {
            // Only there does a simple device's balance have to be exact.
            plan.add(new Wait(Wait.Moment.CREDIT_IS_WHOLE, 0));
        }
        if (dice.percent(50)) {
            plan.add(new Move.Load(false, 0));
        }
        if (dice.percent(60)) {
            plan.add(Move.STATUS);
        }
    }

    private void cutPower() {
        plan.add(Move.POWER_OFF);
        plan.interrupt(35);
        if (dice.percent(35)) {
            pause();
        }
        plan.add(Move.POWER_ON);
        if (dice.percent(8)) {
            plan.add(Move.POWER_ON);
        }
        if (dice.percent(50)) {
            plan.enterOneAgain();
        }
    }
}
