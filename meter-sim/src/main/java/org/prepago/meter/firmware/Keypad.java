package org.prepago.meter.firmware;

import org.prepago.protocol.token.Token;
import org.prepago.protocol.wire.TokenEntry;

/** What the keys do. Each method gives a token's result, or empty if no token was finished. */
final class Keypad {
    private static final String SHORT_CODE = "i";
    private static final int SHORT_CODE_DIGITS = 3;
    private static final long QUICK_PRESS = 1000;

    private Keypad() {}

    static String type(Draft meter, Token token) {
        String deaf = whyDeaf(meter);
        if (!deaf.isEmpty()) {
            return deaf;
        }
        meter.set(Latch.BUZZING, false);
        return submit(meter, token);
    }

    static String press(Draft meter, Key key) {
        String deaf = whyDeaf(meter);
        if (!deaf.isEmpty()) {
            return deaf;
        }
        meter.set(Latch.BUZZING, false);
        String entry = meter.panel.entryAt(meter.now);
        switch (key) {
            case INFO -> meter.panel = Panel.typing(SHORT_CODE, meter.now, false);
            case BACKSPACE -> erase(meter, entry);
            case HELD_ZERO -> toggleBuzzer(meter);
            case ENTER -> {
                return enter(meter, entry);
            }
            default -> {
                return addDigit(meter, entry + key.ordinal());
            }
        }
        return "";
    }

    private static String whyDeaf(Draft meter) {
        if (!meter.powered) {
            return Results.NO_POWER;
        }
        return meter.conditions.unitLinked() ? "" : Results.NO_LINK;
    }

    private static void erase(Draft meter, String entry) {
        boolean all = entry.isEmpty() || (meter.panel.erasing() && meter.now - meter.panel.lastKey() < QUICK_PRESS);
        meter.panel = Panel.typing(all ? "" : entry.substring(0, entry.length() - 1), meter.now, true);
    }

    private static void toggleBuzzer(Draft meter) {
        meter.set(Latch.MUTED, !meter.is(Latch.MUTED));
        meter.panel = Panel.showing(meter.is(Latch.MUTED) ? "bEEP OFF" : "bEEP On", meter.now, 0);
    }

    private static String addDigit(Draft meter, String entry) {
        int full = entry.startsWith(SHORT_CODE) ? 1 + SHORT_CODE_DIGITS : meter.keys.digits();
        if (entry.length() == full) {
            return enter(meter, entry);
        }
        meter.panel = Panel.typing(entry, meter.now, false);
        return "";
    }

    private static String enter(Draft meter, String entry) {
        if (entry.isEmpty() || entry.equals(SHORT_CODE)) {
            int page = meter.panel.messageAt(meter.now).isEmpty() ? 0 : meter.panel.page() % ShortCodes.PAGES.size();
            meter.panel = Panel.showing(ShortCodes.text(meter, ShortCodes.PAGES.get(page)), meter.now, page + 1);
            return "";
        }
        if (entry.startsWith(SHORT_CODE)) {
            return ShortCodes.run(meter, Integer.parseInt(entry.substring(1)));
        }
        return submit(meter, Token.parse(entry));
    }

    private static String submit(Draft meter, Token token) {
        meter.panel = Panel.IDLE;
        if (meter.lockout.millisLeft(meter.now) > 0) {
            return Results.LOCKED;
        }
        TokenEntry entry = Tokens.take(meter, token, false);
        meter.record(meter.event().setTokenTyped(entry));
        // A token of the wrong length is no guess. A test token is public, so it must not wipe the count of guesses.
        if (entry.getResult().equals(Results.INVALID) && token.length() == meter.keys.digits()) {
            meter.lockout = meter.lockout.afterWrongToken(meter.now);
            if (meter.lockout.millisLeft(meter.now) > 0) {
                meter.log("keypad-locked", meter.lockout.millisLeft(meter.now) / 60_000 + " min");
            }
        } else if (entry.getResult().equals(Results.ACCEPTED)
                && !entry.getKind().equals(StsTokens.TEST)) {
            meter.lockout = Lockout.NONE;
        }
        return entry.getResult();
    }
}
