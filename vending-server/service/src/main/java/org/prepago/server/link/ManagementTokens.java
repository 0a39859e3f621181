package org.prepago.server.link;

import java.time.Instant;
import org.prepago.protocol.openpaygo.TokenType;
import org.prepago.protocol.sts.Amounts;
import org.prepago.protocol.sts.StsMessage;
import org.prepago.server.audit.Change;
import org.prepago.server.store.Refusal;
import org.prepago.server.tokens.KeyState;
import org.prepago.server.tokens.MeterKey;
import org.prepago.server.tokens.StoredToken;
import org.prepago.server.tokens.TokenMaker;

/** Which management tokens each scheme has. */
public final class ManagementTokens {
    private ManagementTokens() {}

    public static StoredToken issue(
            TokenMaker maker, Change change, KeyState state, Instruction.Management order, Instant now) {
        if (state.key() instanceof MeterKey.OpenPaygo) {
            TokenType type = switch (order.kind()) {
                case "clear-credit" -> TokenType.SET;
                case "disable" -> TokenType.DISABLE;
                case "counter-sync" -> TokenType.COUNTER_SYNC;
                default -> throw Refusal.invalid("OpenPAYGO has no " + order.kind() + " token");
            };
            return maker.issueOpenPaygo(change, state, order.kind(), type);
        }
        int watts = Amounts.carried(order.watts());
        return maker.issueSts(change, state, now, watts, (random, tid) -> switch (order.kind()) {
            case "power-limit" -> new StsMessage.PowerLimit(random, tid, watts);
            case "phase-unbalance-limit" -> new StsMessage.PhaseUnbalanceLimit(random, tid, watts);
            case "clear-credit" -> new StsMessage.ClearCredit(random, tid, StsMessage.ClearCredit.ALL);
            case "clear-tamper" -> new StsMessage.ClearTamper(random, tid);
            default -> throw Refusal.invalid("STS has no " + order.kind() + " token");
        });
    }
}
