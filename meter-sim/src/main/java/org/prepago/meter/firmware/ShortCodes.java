package org.prepago.meter.firmware;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.prepago.protocol.sts.KeyAttributes;

/** The three-digit codes that follow the {@code i} key. Those that Landis+Gyr's Cashpower meters have are as theirs. */
public final class ShortCodes {
    public static final int COMMISSION = 100;
    public static final int EMERGENCY = 811;

    static final int WATTS = 1;
    static final int TOTAL = 3;
    static final int POWER_LIMIT = 7;
    static final int TAMPERS = 8;
    static final int UNBALANCE_LIMIT = 11;
    static final int VERSION = 48;
    static final int KEY_REVISION = 57;
    static final int TARIFF_INDEX = 58;

    /** What Enter turns through. */
    static final List<Integer> PAGES = List.of(WATTS, TOTAL, 4, 5, 6, POWER_LIMIT, 10, 0);

    private static final int FIRST_PAST_TOKEN = 301;
    private static final String NOTHING = "nonE";
    private static final DateTimeFormatter CLOCK = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm", Locale.ROOT);

    private ShortCodes() {}

    /** Gives a result only for the codes that do something. */
    static String run(Draft meter, int code) {
        meter.panel = Panel.IDLE;
        if (code != COMMISSION && code != EMERGENCY) {
            meter.show(text(meter, code));
            return "";
        }
        boolean done = code == COMMISSION ? commission(meter) : startEmergency(meter);
        meter.show(done ? "donE" : "rEFUSEd");
        return done ? Results.DONE : Results.NOT_ALLOWED;
    }

    static String text(Draft meter, int code) {
        return switch (code) {
            case 0 -> meter.number;
            case WATTS -> meter.milliwatts() / 1000 + " W";
            case 2 -> "CrEdIt " + meter.settings.shown(meter.credit.balance());
            case TOTAL -> "totAL " + Energy.shown(meter.totals.consumed().whole());
            case 4 ->
                eachPhase(
                                meter,
                                phase -> BigDecimal.valueOf(
                                        meter.conditions.supply().millivolts(phase) / 100, 1)) + " V";
            case 5 -> eachPhase(meter, phase -> BigDecimal.valueOf(Flow.milliamps(meter, phase) / 10, 2)) + " A";
            case 6 ->
                CLOCK.format(Instant.ofEpochMilli(meter.clock.at(meter.now)).atZone(meter.settings.zone()));
            case POWER_LIMIT -> "LIMIt " + meter.limitsInForce().powerWatts() + " W";
            case TAMPERS -> "tAMPEr " + (meter.isTampered() ? String.join(" ", Readout.tampers(meter)) : NOTHING);
            case 9 -> "OWEd " + meter.settings.shown(meter.credit.owed());
            case 10 -> "PEAK " + Obis.watts(meter.registers.demand().peak()) + " W";
            case UNBALANCE_LIMIT -> "UnbAL " + meter.limitsInForce().unbalanceWatts() + " W";
            case 12 -> "EXPort " + Energy.shown(meter.totals.exported().whole());
            case 13 -> "rAtE " + meter.rate();
            case 14 -> "rELAY " + meter.relayOperations;
            case VERSION -> "VEr " + meter.images.running().version();
            case 50 -> "FAILS " + meter.outages;
            case 54 -> lastCredit(meter, past -> past.token().revealGrouped());
            case 55 -> lastCredit(meter, past -> "tId " + past.entry().getIdentifier());
            case 56 -> lastCredit(meter, past -> "LASt " + shownInFull(meter.settings, creditOf(past)));
            case KEY_REVISION -> ofKey(meter, key -> "Krn " + key.revision() + " tYPE " + key.keyType());
            case TARIFF_INDEX -> ofKey(meter, key -> "tI " + key.tariffIndexDigits());
            case 60 -> ofKey(meter, key -> "SGC " + key.supplyGroupDigits());
            default -> pastToken(meter, code - FIRST_PAST_TOKEN);
        };
    }

    private static boolean commission(Draft meter) {
        if (meter.conditions.has(Tamper.COVER) || meter.conditions.has(Tamper.TERMINAL_COVER)) {
            return false;
        }
        if (meter.set(Latch.DECOMMISSIONED, false)) {
            meter.log("commissioned", "");
        }
        return true;
    }

    private static boolean startEmergency(Draft meter) {
        if (!meter.offersEmergency()) {
            return false;
        }
        meter.set(Latch.EMERGENCY, true);
        meter.set(Latch.NO_CREDIT, false);
        meter.log("emergency-credit", meter.settings.told(meter.settings.emergency));
        return true;
    }

    private static String eachPhase(Draft meter, IntFunction<BigDecimal> value) {
        return IntStream.rangeClosed(1, meter.settings.phases)
                .mapToObj(value)
                .map(BigDecimal::toPlainString)
                .collect(Collectors.joining(" "));
    }

    private static long creditOf(PastToken past) {
        return past.entry().getCredit() + past.entry().getMoney();
    }

    private static String ofKey(Draft meter, Function<KeyAttributes, String> text) {
        return meter.keys instanceof StsKeys keys ? text.apply(keys.attributes()) : NOTHING;
    }

    // The last token of an amount of money often carries less than a cent.
    private static String shownInFull(Settings settings, long credit) {
        return settings.prices == null ? settings.shown(credit) : settings.told(credit);
    }

    private static String lastCredit(Draft meter, Function<PastToken, String> text) {
        Optional<PastToken> last = meter.history.tokens().after(0).stream()
                .filter(past -> creditOf(past) > 0)
                .reduce((earlier, later) -> later);
        return last.map(text).orElse(NOTHING);
    }

    private static String pastToken(Draft meter, int back) {
        if (back < 0 || back >= History.TOKENS_KEPT) {
            return "no CodE";
        }
        Journal<PastToken> tokens = meter.history.tokens();
        long number = tokens.newest() - back;
        if (number < tokens.oldest()) {
            return NOTHING;
        }
        PastToken past = tokens.get(number);
        // With the old key, a key change's tokens give away the new one.
        return past.entry().getKind().equals(StsTokens.KEY_CHANGE)
                ? "KEY CHAnGE"
                : past.token().revealGrouped();
    }
}
