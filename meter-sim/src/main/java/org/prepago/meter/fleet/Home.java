package org.prepago.meter.fleet;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.prepago.meter.Meter;
import org.prepago.meter.firmware.Energy;
import org.prepago.meter.firmware.Input;
import org.prepago.meter.firmware.Readout;
import org.prepago.meter.firmware.Results;
import org.prepago.meter.firmware.Tamper;
import org.prepago.meter.flash.FlashException;
import org.prepago.meter.loads.Household;
import org.prepago.meter.mqtt.NetworkFaults;
import org.prepago.protocol.token.Token;

/**
 * A meter and the family behind it, whose habits come from a seed. They buy a few days' credit at a time, in the daytime,
 * and keep their receipts. Most wait for the token to be pushed, and type it only if the lights go out first.
 */
public final class Home {
    private static final int FIRST_HOUR = 7;
    private static final int LAST_HOUR = 21;

    private final Meter meter;
    private final long seed;
    private final Household household;
    private final SplittableRandom random;
    private final long buysAt;
    private final boolean paysRoundSums;
    private final boolean typesAtOnce;

    /** From 0 to 99: an outage of a greater share of the fleet than this reaches it. */
    private final int exposure;

    private final List<Token> untyped = new ArrayList<>();
    private Shop.@Nullable Order unanswered;
    private Books books = new Books(0, 0, BigDecimal.ZERO, BigDecimal.ZERO, "", 0);
    private BigDecimal nextTender = BigDecimal.ZERO;
    private int orders;
    private boolean powerOut;
    private boolean networkOut;
    private @Nullable Bypass bypass;
    private boolean bypassWired;
    private long stolen;

    /**
     * What its receipts add up to.
     *
     * @param typed tokens that went in at the keypad, ahead of their push
     */
    public record Books(int sales, int refusals, BigDecimal kwh, BigDecimal charged, String currency, int typed) {}

    Home(Meter meter, long seed, int exposure) {
        this.meter = meter;
        this.seed = seed;
        this.exposure = exposure;
        household = Household.of(seed, meter.read().zone());
        random = new SplittableRandom(seed);
        // One family in four waits for the cut.
        buysAt = random.nextInt(4) * household.wattHoursADay() * Energy.WATT_HOUR / 2;
        paysRoundSums = random.nextBoolean();
        typesAtOnce = random.nextInt(5) == 0;
        meter.setLoad(household);
    }

    public Meter meter() {
        return meter;
    }

    /** With this, {@link Household#of} gives its load. */
    public long seed() {
        return seed;
    }

    public synchronized Books books() {
        return books;
    }

    /** Keeps a receipt, also one of a purchase that someone else made for this meter. */
    public synchronized void keep(Purchase receipt) {
        books = new Books(
                books.sales + 1,
                books.refusals,
                books.kwh.add(receipt.kwh()),
                books.charged.add(receipt.charged()),
                receipt.currency(),
                books.typed);
        untyped.addAll(receipt.tokens());
        nextTender = paysRoundSums ? receipt.charged().setScale(0, RoundingMode.UP) : BigDecimal.ZERO;
    }

    /** Has the family wire this bypass when its time comes. */
    public synchronized void plant(Bypass planned) {
        bypass = planned;
    }

    public synchronized Optional<Bypass> bypass() {
        return Optional.ofNullable(bypass);
    }

    /** The millijoules that have gone around its meter, worked out from its load. */
    public synchronized long stolen() {
        return stolen;
    }

    synchronized void advance(Instant from, Instant until) {
        if (bypass == null || !bypass.from().isBefore(until)) {
            meter.advance(Duration.between(from, until));
            return;
        }
        Instant start = bypass.from().isAfter(from) ? bypass.from() : from;
        if (!bypassWired) {
            meter.advance(Duration.between(from, start));
            if (bypass.sensed()) {
                meter.change(conditions -> conditions.withTamper(Tamper.BYPASS, true));
            } else {
                meter.setLoad(bypass.rest(household));
            }
            bypassWired = true;
        }
        meter.advance(Duration.between(start, until));
        if (!powerOut) {
            stolen += bypass.energy(household, start.toEpochMilli(), until.toEpochMilli());
        }
    }

    /** Whether it has paid for credit that the meter does not have yet. */
    boolean awaitsCredit() {
        return Energy.ofKwh(books().kwh) > meter.read().accepted();
    }

    /** The order that it wants to make now. One that got no answer comes first. */
    synchronized Optional<Shop.Order> order(boolean onlyUnanswered) {
        if (unanswered == null && !onlyUnanswered && wantsCredit()) {
            BigDecimal kwh = BigDecimal.valueOf(household.wattHoursADay() * random.nextInt(30, 101) / 1000, 1);
            boolean tender = nextTender.signum() > 0;
            String number = meter.profile().number();
            unanswered = new Shop.Order("fleet-" + number + "-" + ++orders, number, tender ? nextTender : kwh, tender);
        }
        return Optional.ofNullable(unanswered);
    }

    synchronized void hear(Shop.Answer answer) {
        if (answer instanceof Purchase receipt) {
            unanswered = null;
            keep(receipt);
            if (typesAtOnce) {
                type();
            }
        } else if (answer instanceof Shop.Refused) {
            unanswered = null;
            nextTender = BigDecimal.ZERO;
            books = new Books(books.sales, books.refusals + 1, books.kwh, books.charged, books.currency, books.typed);
        }
    }

    /** Types the receipt's token if the lights are out and the push has not come. */
    synchronized void checkOnLights() {
        if (!untyped.isEmpty() && !awaitsCredit()) {
            untyped.clear();
        } else if (!untyped.isEmpty() && meter.read().remaining() == 0) {
            type();
        }
    }

    /** Outages reach it if they cover more than its exposure, in percent of the fleet. */
    synchronized void suffer(int powerShare, int networkShare) {
        if (powerOut != exposure < powerShare) {
            boolean mains = powerOut;
            meter.change(conditions -> conditions.withMains(mains));
            powerOut = !mains;
        }
        if (networkOut != exposure < networkShare) {
            networkOut = !networkOut;
            meter.faultNetwork(networkOut ? NetworkFaults.DOWN : NetworkFaults.NONE);
        }
    }

    private boolean wantsCredit() {
        Readout now = meter.read();
        if (now.remaining() > buysAt || awaitsCredit()) {
            return false;
        }
        int hour = now.time().atZone(now.zone()).getHour();
        return orders == 0 || (hour >= FIRST_HOUR && hour <= LAST_HOUR);
    }

    private void type() {
        untyped.removeIf(token -> {
            String result = typed(token);
            int typed = books.typed + (result.equals(Results.ACCEPTED) ? 1 : 0);
            books = new Books(books.sales, books.refusals, books.kwh, books.charged, books.currency, typed);
            return !List.of(Results.NO_POWER, Results.NO_LINK, Results.LOCKED, Results.POWER_CUT)
                    .contains(result);
        });
    }

    private String typed(Token token) {
        try {
            return meter.apply(new Input.Typed(token));
        } catch (FlashException e) {
            return Results.POWER_CUT;
        }
    }
}
