package org.prepago.tools.rig.token;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.prepago.pricing.text.Texts;
import org.prepago.protocol.sts.Amounts;
import org.prepago.protocol.sts.CurrencyCredit;
import org.prepago.protocol.sts.StsMessage;

/** The STS tokens that carry an identifier and one value, in the units that people use. */
public final class ValueTokens {
    public static final List<String> KINDS = List.of(
            "electricity", "water", "gas", "power-limit", "phase-unbalance-limit", "clear-credit", "clear-tamper");

    private ValueTokens() {}

    /** What a kind such as {@code electricity-currency} pays for. Empty if that kind carries no money. */
    public static Optional<CurrencyCredit.Service> currencyService(String kind) {
        return Stream.of(CurrencyCredit.Service.values())
                .filter(service -> service.kind().equals(kind))
                .findFirst();
    }

    /** @param asked kWh, cubic metres, watts, or the register to clear */
    public static StsMessage.Identified message(String kind, int random, int tid, BigDecimal asked) {
        return switch (kind) {
            case "electricity", "water", "gas" ->
                new StsMessage.Credit(
                        StsMessage.Utility.valueOf(kind.toUpperCase(Locale.ROOT)), random, tid, units(asked, 1));
            case "power-limit" -> new StsMessage.PowerLimit(random, tid, units(asked, 0));
            case "phase-unbalance-limit" -> new StsMessage.PhaseUnbalanceLimit(random, tid, units(asked, 0));
            case "clear-credit" -> new StsMessage.ClearCredit(random, tid, whole("the register", asked));
            case "clear-tamper" -> {
                if (asked.signum() != 0) {
                    throw new IllegalArgumentException("a clear-tamper token carries no value");
                }
                yield new StsMessage.ClearTamper(random, tid);
            }
            default ->
                throw new IllegalArgumentException(Texts.quote(kind) + " is none of " + String.join(", ", KINDS));
        };
    }

    /** What the token carries, in the unit that it was asked in. */
    public static BigDecimal carried(StsMessage.Identified message) {
        if (message instanceof StsMessage.Credit credit) {
            return BigDecimal.valueOf(credit.units(), 1);
        }
        if (message instanceof StsMessage.PowerLimit limit) {
            return BigDecimal.valueOf(limit.watts());
        }
        if (message instanceof StsMessage.PhaseUnbalanceLimit limit) {
            return BigDecimal.valueOf(limit.watts());
        }
        return BigDecimal.valueOf(message instanceof StsMessage.ClearCredit clear ? clear.register() : 0);
    }

    public static int whole(String name, BigDecimal number) {
        try {
            return number.intValueExact();
        } catch (ArithmeticException e) {
            throw new IllegalArgumentException(
                    name + " must be a whole number of at most 9 digits, not " + number.toPlainString(), e);
        }
    }

    public static String unit(String kind) {
        return switch (kind) {
            case "electricity" -> "kwh";
            case "water", "gas" -> "cubic_metres";
            case "clear-credit" -> "register";
            case "clear-tamper" -> "padding";
            default -> "watts";
        };
    }

    // As between any two amounts that a token can carry, a finer one goes up.
    private static int units(BigDecimal asked, int decimals) {
        BigDecimal most = BigDecimal.valueOf(Amounts.MAX, decimals);
        if (asked.signum() < 0 || asked.compareTo(most) > 0) {
            throw new IllegalArgumentException(
                    "the amount must be from 0 to " + most + ", not " + asked.toPlainString());
        }
        return asked.movePointRight(decimals).setScale(0, RoundingMode.CEILING).intValueExact();
    }
}
