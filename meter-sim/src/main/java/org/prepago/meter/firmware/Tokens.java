package org.prepago.meter.firmware;

import java.util.Optional;
import org.prepago.protocol.openpaygo.TokenReading;
import org.prepago.protocol.openpaygo.TokenType;
import org.prepago.protocol.token.Token;
import org.prepago.protocol.wire.TokenEntry;

/** Takes a token of either scheme, from the keypad or from the link. A refused token changes nothing but the display. */
final class Tokens {
    private Tokens() {}

    static TokenEntry take(Draft meter, Token token, boolean pushed) {
        meter.show("");
        TokenEntry.Builder details = TokenEntry.newBuilder();
        String result = meter.keys instanceof StsKeys keys
                ? StsTokens.take(meter, keys, token, pushed, details)
                : takeOpenPaygo(meter, (OpenPaygoKeys) meter.keys, token, pushed, details);
        TokenEntry entry = details.setResult(result).build();
        if (meter.panel.message().isEmpty()) {
            meter.show(Results.shown(result));
        }
        if (result.equals(Results.ACCEPTED) && !entry.getKind().equals(StsTokens.TEST)) {
            meter.history = meter.history.with(new PastToken(token, entry));
        }
        return entry;
    }

    /** Adds credit on top of {@code before}, unless there is a reason not to. */
    static String credit(Draft meter, Credit before, long amount, TokenEntry.Builder details) {
        if (meter.isTampered() && meter.settings.tamperRefusesCredit) {
            return Results.TAMPER;
        }
        if (amount > meter.settings.register - before.balance()) {
            return Results.OVERFLOW;
        }
        meter.credit = before.plus(amount);
        if (amount > 0 && meter.credit.balance() > 0) {
            meter.set(Latch.EMERGENCY, false);
        }
        if (meter.settings.prices == null) {
            details.setCredit(amount);
        } else {
            details.setMoney(amount);
        }
        return Results.ACCEPTED;
    }

    private static String takeOpenPaygo(
            Draft meter, OpenPaygoKeys keys, Token token, boolean pushed, TokenEntry.Builder details) {
        TokenReading reading = keys.codec().decode(token, keys.format(), keys.count());
        if (reading instanceof TokenReading.Used used) {
            details.setKind(used.type().word()).setIdentifier(used.count());
            return keys.revoked().contains(used.count()) ? Results.REVOKED : Results.USED;
        }
        if (!(reading instanceof TokenReading.Accepted accepted)) {
            return Results.INVALID;
        }
        // A used token may also fit a count ahead, by chance. Its digits give it away.
        Optional<TokenEntry> before = meter.history.tokens().after(0).stream()
                .filter(past -> past.token().equals(token))
                .map(PastToken::entry)
                .filter(entry -> entry.getIdentifier() != accepted.count())
                .findFirst();
        if (before.isPresent()) {
            details.setKind(before.get().getKind()).setIdentifier(before.get().getIdentifier());
            return Results.USED;
        }
        TokenType type = accepted.type();
        details.setKind(type.word()).setIdentifier(accepted.count());
        if (keys.revoked().contains(accepted.count())) {
            return Results.REVOKED;
        }
        // Tokens that were typed while it waited in the outbox follow it on the link, and must not be good again.
        if (pushed
                && type == TokenType.COUNTER_SYNC
                && accepted.count() <= keys.count().count()) {
            return Results.ACCEPTED;
        }
        long energy = accepted.value() * keys.unit();
        String result = switch (type) {
            case ADD -> credit(meter, meter.credit, energy, details);
            case SET -> credit(meter, meter.credit.clear(), energy, details);
            case DISABLE, COUNTER_SYNC -> Results.ACCEPTED;
        };
        if (result.equals(Results.ACCEPTED)) {
            meter.keys = keys.with(accepted.after());
            if (type == TokenType.DISABLE || type == TokenType.SET) {
                meter.set(Latch.UNLOCKED, type == TokenType.DISABLE);
            }
        }
        return result;
    }
}
