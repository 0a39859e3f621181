package org.prepago.tools.cli.token.check;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.Optional;

/**
 * What a sound token says.
 *
 * @param identifier what a meter remembers it by, in words; empty for a token that may be typed again
 * @param kwh present for energy credit
 * @param money present for credit in money
 * @param refusal why its meter would not take it
 */
record Reading(
        String kind,
        Optional<String> identifier,
        Optional<Instant> issued,
        Optional<BigDecimal> kwh,
        Optional<BigDecimal> money,
        Optional<Refusal> refusal) {
    record Refusal(Verdict verdict, String reason) {}

    static Reading of(String kind) {
        return new Reading(
                kind, Optional.empty(), Optional.empty(), Optional.empty(), Optional.empty(), Optional.empty());
    }

    Reading identified(String by, Optional<Instant> at) {
        return new Reading(kind, Optional.of(by), at, kwh, money, refusal);
    }

    Reading withKwh(BigDecimal energy) {
        return new Reading(kind, identifier, issued, Optional.of(energy), money, refusal);
    }

    Reading withMoney(BigDecimal amount) {
        return new Reading(kind, identifier, issued, kwh, Optional.of(amount), refusal);
    }

    Reading refused(Verdict verdict, String reason) {
        return new Reading(kind, identifier, issued, kwh, money, Optional.of(new Refusal(verdict, reason)));
    }
}
