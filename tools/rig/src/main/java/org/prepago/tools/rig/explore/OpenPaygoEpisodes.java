package org.prepago.tools.rig.explore;

import java.util.List;
import org.prepago.protocol.openpaygo.TokenType;
import org.prepago.tools.rig.explore.TokenSource.Amount;
import org.prepago.tools.rig.explore.TokenSource.OpenPaygo;
import org.prepago.tools.rig.suite.Feature;

/** Sets up an OpenPAYGO meter, and offers tokens of each type at the edges of its windows. */
final class OpenPaygoEpisodes implements Planner.Vendor {
    private final Planner plan;
    private final Dice dice;

    OpenPaygoEpisodes(Planner plan) {
        this.plan = plan;
        dice = plan.dice;
        int count = dice.oneOf(1, 1, 1, 2, 70, 250);
        plan.tokens.put("scheme", "openpaygo");
        plan.tokens.put("key", dice.hex(16));
        if (dice.percent(80)) {
            plan.tokens.put("starting_code", Integer.toString(dice.below(1_000_000_000)));
        }
        plan.tokens.put("count", Integer.toString(count));
        plan.tokens.put("extended", Boolean.toString(plan.has(Feature.EXTENDED) && dice.percent(30)));
        plan.tokens.put("restricted", Boolean.toString(plan.has(Feature.RESTRICTED) && dice.percent(30)));
        plan.tokens.put("unit_wh", dice.oneOf("100", "100", "1000"));
        plan.sometimes(3, () -> enter(TokenType.ADD, ahead()));
        plan.sometimes(3, this::skipAndComeBack);
        plan.sometimes(2, () -> enter(TokenType.SET, ahead()));
        plan.sometimes(1, () -> enter(TokenType.DISABLE, ahead()));
        plan.sometimes(1, () -> enter(TokenType.COUNTER_SYNC, dice.percent(50) ? ahead() : farFromTheCount()));
        plan.sometimes(
                Feature.OVERFLOW,
                1,
                () -> plan.enter(new OpenPaygo(TokenType.SET, 1, new Amount(true, dice.below(2)))));
        plan.sometimes(Feature.REMOTE, 1, () -> plan.send("remote revoke " + (count + dice.below(30))));
    }

    @Override
    public TokenSource credit(Amount amount) {
        return new OpenPaygo(TokenType.ADD, 1, amount);
    }

    private void enter(TokenType type, int ahead) {
        int value = dice.percent(85) ? dice.between(1, 150) : dice.oneOf(0, 995, 1000, 65_536, 999_999);
        plan.enter(new OpenPaygo(type, ahead, new Amount(false, value)));
    }

    private int ahead() {
        return dice.oneOf(1, 1, 1, dice.between(2, 20), dice.between(61, 66), dice.between(-4, 0));
    }

    private int farFromTheCount() {
        return dice.oneOf(-64, 100) + dice.between(-2, 2);
    }

    private void skipAndComeBack() {
        enter(dice.oneOf(List.of(TokenType.ADD, TokenType.ADD, TokenType.ADD, TokenType.SET)), dice.between(3, 24));
        for (int left = dice.between(1, 3); left > 0; left--) {
            plan.interrupt(30);
            enter(TokenType.ADD, -dice.oneOf(dice.between(1, 13), dice.between(14, 18)));
        }
    }
}
