package org.prepago.tools.rig.explore;

import org.prepago.tools.rig.explore.Move.Wait;
import org.prepago.tools.rig.suite.Feature;

/** The settings and episodes of the features beyond a basic meter's. */
final class ExtraEpisodes {
    private final Planner plan;
    private final Dice dice;

    private ExtraEpisodes(Planner plan) {
        this.plan = plan;
        dice = plan.dice;
    }

    static void offer(Planner plan) {
        plan.maybeSet(Feature.RELAY, 10, "cut_only_when_empty", "true");
        plan.maybeSet(Feature.ALARMS, 20, "low_credit_kwh", "2", "30");
        plan.maybeSet(Feature.POWER_LIMIT, 25, "power_limit_watts", "1000", "5000");
        plan.maybeSet(Feature.TAMPER, 25, "tamper_refuses_credit", "true");
        plan.maybeSet(Feature.TAMPER, 20, "tamper_cuts", "false");
        plan.maybeSet(Feature.EMERGENCY, 50, "emergency_kwh", "1", "5");
        plan.maybeSet(Feature.FRIENDLY_HOURS, 20, "friendly_hours", "00:15-02:00", "20:00-08:00");
        plan.maybeSet(Feature.FRIENDLY_HOURS, 5, "friendly_days", "thu", "fri");
        ExtraEpisodes episodes = new ExtraEpisodes(plan);
        if (plan.has(Feature.LOAD)) {
            plan.sometimes(Feature.POWER_LIMIT, 1, episodes::overload);
        }
        plan.sometimes(
                Feature.TAMPER, 1, () -> episodes.tamper(plan.dice.oneOf("cover", "magnet", "reverse", "bypass")));
        plan.sometimes(Feature.TAMPER, 1, () -> plan.send("commission", "commission", "decommission"));
        plan.sometimes(
                Feature.VOLTAGE,
                1,
                () -> episodes.during("voltage " + plan.dice.oneOf(169, 170, 265, 266), "voltage 220"));
        plan.sometimes(Feature.EMERGENCY, 2, () -> plan.send("emergency"));
        plan.sometimes(Feature.REMOTE, 1, () -> episodes.during("remote off", "remote on"));
        plan.sometimes(Feature.KEYPAD, 1, episodes::beginAnEntry);
        plan.sometimes(Feature.FAULTS, 1, () -> plan.send("restart"));
        plan.sometimes(Feature.FAULTS, 1, () -> episodes.during("fault relay stuck", "fault relay ok"));
    }

    private void during(String begin, String end) {
        plan.send(begin);
        plan.interrupt(60);
        plan.send(end);
    }

    private void tamper(String kind) {
        during("tamper " + kind, "tamper " + kind + " off");
    }

    private void overload() {
        plan.add(new Move.Load(true, dice.oneOf(0, 1, 1)));
        for (int left = dice.between(1, 3); left > 0; left--) {
            // The first trip, the reconnection after it, the fifth trip, and the end of the long wait.
            waitNear(dice.oneOf(5, 5, 30, 35, 145, 1800));
            plan.add(Move.STATUS);
            plan.interrupt(25);
        }
        plan.add(new Move.Load(false, 0));
    }

    private void beginAnEntry() {
        plan.send("press 123", "press 7 back", "press 12 enter", "press back");
        plan.interrupt(20);
        waitNear(30);
    }

    private void waitNear(int seconds) {
        plan.add(new Wait(Wait.Moment.NOW, seconds * Wait.SECOND - dice.below(2) * plan.tick()));
    }
}
