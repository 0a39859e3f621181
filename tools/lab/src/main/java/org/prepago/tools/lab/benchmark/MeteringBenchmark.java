package org.prepago.tools.lab.benchmark;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntToLongFunction;
import org.prepago.meter.Meter;
import org.prepago.meter.device.TestVendor;
import org.prepago.meter.firmware.Input;
import org.prepago.meter.loads.Household;
import org.prepago.meter.loads.Load;
import org.prepago.meter.profile.Profile;

/** How fast an offline meter's time runs, with everything on: registers, load profile, events, tokens and flash. */
final class MeteringBenchmark extends Benchmark {
    private static final BigDecimal TARGET = BigDecimal.valueOf(100);
    private static final int WARM_UPS = 3;
    private static final int ROUNDS = 7;
    private static final int MONTHS = 12;
    private static final Duration MONTH = Duration.ofDays(365).dividedBy(MONTHS);
    private static final Instant START = Instant.parse("2026-01-01T05:00:00Z");
    private static final BigDecimal MONTHLY_KWH = BigDecimal.valueOf(500);

    private record Round(BigDecimal yearsASecond, long millijoules) {}

    MeteringBenchmark() {
        super("metering", "Meter-years a second, offline, on one core", 100, serialHeap(256));
    }

    @Override
    Measurement run(int years, Consumer<String> progress) {
        Profile profile = Profile.standalone(1).withZone("America/Guayaquil");
        List<BigDecimal> metered = new ArrayList<>();
        List<BigDecimal> summed = new ArrayList<>();
        List<String> faults = new ArrayList<>();
        progress.accept("Running " + (WARM_UPS + ROUNDS) + " rounds of " + years + " meter-years.");
        for (int round = 0; round < WARM_UPS + ROUNDS; round++) {
            Round meters = time(years, seed -> meterYear(profile, seed));
            Round bare = time(years, seed -> bareYear(household(profile, seed)));
            if (meters.millijoules() != bare.millijoules()) {
                faults.add("the meters counted " + meters.millijoules() + " mJ of " + bare.millijoules());
            }
            if (round >= WARM_UPS) {
                metered.add(meters.yearsASecond());
                summed.add(bare.yearsASecond());
            }
        }
        metered.sort(null);
        summed.sort(null);
        Map<String, BigDecimal> details = new LinkedHashMap<>();
        details.put("slowest_round", metered.get(0));
        details.put("fastest_round", metered.get(ROUNDS - 1));
        BigDecimal median = metered.get(ROUNDS / 2);
        return new Measurement(
                "meter-years a second",
                new Measurement.Figure("a household at 15-minute steps, with a token each month", median),
                new Measurement.Figure("a bare sum of the same loads", summed.get(ROUNDS / 2)),
                "at least " + TARGET,
                median.compareTo(TARGET) >= 0,
                details,
                faults);
    }

    private static Round time(int years, IntToLongFunction year) {
        long began = System.nanoTime();
        long energy = 0;
        for (int seed = 0; seed < years; seed++) {
            energy += year.applyAsLong(seed);
        }
        BigDecimal seconds = BigDecimal.valueOf(System.nanoTime() - began, 9);
        return new Round(BigDecimal.valueOf(years).divide(seconds, 1, RoundingMode.DOWN), energy);
    }

    private static long meterYear(Profile profile, int seed) {
        TestVendor vendor = new TestVendor(seed);
        try (Meter meter = Meter.inMemory(profile, START)) {
            meter.setLoad(household(profile, seed));
            for (int month = 0; month < MONTHS; month++) {
                vendor.credit(meter.read(), MONTHLY_KWH).forEach(token -> meter.apply(new Input.Typed(token)));
                meter.advance(MONTH);
            }
            return meter.read().consumed();
        }
    }

    private static long bareYear(Load load) {
        long end = START.plus(MONTH.multipliedBy(MONTHS)).toEpochMilli();
        long microjoules = 0;
        for (long time = START.toEpochMilli(); time < end; ) {
            Load.Draw draw = load.at(time, 0);
            microjoules += draw.milliwatts() * (draw.until() - time);
            time = draw.until();
        }
        return microjoules / 1000;
    }

    private static Load household(Profile profile, int seed) {
        return Household.of(seed, profile.firmware().settings().zone());
    }
}
