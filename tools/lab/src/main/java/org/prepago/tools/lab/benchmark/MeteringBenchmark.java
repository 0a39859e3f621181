package org.prepago.tools.lab.benchmark;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.prepago.meter.Meter;
import org.prepago.meter.device.TestVendor;
import org.prepago.meter.firmware.Input;
import org.prepago.meter.loads.Household;
import org.prepago.meter.loads.Load;
import org.prepago.meter.loads.Premises;
import org.prepago.meter.loads.SolarCurve;
import org.prepago.meter.profile.Profile;

/** How fast an offline meter's time runs, with everything on: registers, load profile, events, tokens and flash. */
final class MeteringBenchmark extends Benchmark {
    private static final BigDecimal TARGET = BigDecimal.valueOf(100);
    private static final BigDecimal THREE_PHASE_TARGET = BigDecimal.valueOf(50);
    private static final ZoneId ZONE = ZoneId.of("America/Guayaquil");
    private static final long QUARTER = 900_000;
    private static final int WARM_UPS = 3;
    private static final int ROUNDS = 7;
    private static final int MONTHS = 12;
    private static final Duration MONTH = Duration.ofDays(365).dividedBy(MONTHS);
    private static final Instant START = Instant.parse("2026-01-01T05:00:00Z");
    private static final BigDecimal MONTHLY_KWH = BigDecimal.valueOf(500);

    private record Round(BigDecimal yearsASecond, long millijoules) {}

    /** The rounds of one kind of meter, slowest first. */
    private record Rounds(List<BigDecimal> metered, List<BigDecimal> summed) {
        BigDecimal median() {
            return metered.get(ROUNDS / 2);
        }
    }

    MeteringBenchmark() {
        super("metering", "Meter-years a second, offline, on one core", 100, serialHeap(256));
    }

    @Override
    Measurement run(int years, Consumer<String> progress) {
        Profile plain = Profile.standalone(1).withZone(ZONE.getId());
        Profile threePhase = plain.withSettings(Map.of("phases", "3", "export", "netted"));
        List<String> faults = new ArrayList<>();
        progress.accept(
                "Running " + (WARM_UPS + ROUNDS) + " rounds of " + years + " meter-years, on one phase and on three.");
        Rounds one = rounds(years, plain, seed -> Premises.of(Household.of(seed, ZONE)), faults);
        Rounds three = rounds(years, threePhase, MeteringBenchmark::withSolar, faults);
        Map<String, BigDecimal> details = new LinkedHashMap<>();
        details.put("slowest_round", one.metered().get(0));
        details.put("fastest_round", one.metered().get(ROUNDS - 1));
        details.put("three_phases_with_solar", three.median());
        details.put("three_phases_bare_sum", three.summed().get(ROUNDS / 2));
        return new Measurement(
                "meter-years a second",
                new Measurement.Figure("a household at 15-minute steps, with a token each month", one.median()),
                new Measurement.Figure(
                        "a bare sum of the same loads", one.summed().get(ROUNDS / 2)),
                "at least " + TARGET + ", and " + THREE_PHASE_TARGET + " on three phases with solar",
                one.median().compareTo(TARGET) >= 0 && three.median().compareTo(THREE_PHASE_TARGET) >= 0,
                details,
                faults);
    }

    private static Rounds rounds(int years, Profile profile, IntFunction<Premises> premises, List<String> faults) {
        Rounds rounds = new Rounds(new ArrayList<>(), new ArrayList<>());
        for (int round = 0; round < WARM_UPS + ROUNDS; round++) {
            Round meters = time(years, seed -> meterYear(profile, premises.apply(seed), seed));
            Round bare = time(years, seed -> bareYear(premises.apply(seed)));
            if (meters.millijoules() != bare.millijoules()) {
                faults.add("the meters counted " + meters.millijoules() + " mJ of " + bare.millijoules());
            }
            if (round >= WARM_UPS) {
                rounds.metered().add(meters.yearsASecond());
                rounds.summed().add(bare.yearsASecond());
            }
        }
        rounds.metered().sort(null);
        rounds.summed().sort(null);
        return rounds;
    }

    private static Premises withSolar(int seed) {
        List<Premises.Circuit> circuits = IntStream.rangeClosed(1, Premises.MOST_PHASES)
                .mapToObj(phase -> new Premises.Circuit("home", phase, new Household(4L * seed + phase, 5000, ZONE)))
                .toList();
        return new Premises(circuits, new SolarCurve(1_500_000, LocalTime.of(6, 0), LocalTime.of(18, 0), ZONE));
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

    /** Gives the energy that passed in both directions. */
    private static long meterYear(Profile profile, Premises premises, int seed) {
        TestVendor vendor = new TestVendor(seed);
        try (Meter meter = Meter.inMemory(profile, START)) {
            meter.setPremises(premises);
            for (int month = 0; month < MONTHS; month++) {
                vendor.credit(meter.read(), MONTHLY_KWH).forEach(token -> meter.apply(new Input.Typed(token)));
                meter.advance(MONTH);
            }
            return meter.read().consumed() + meter.read().exported();
        }
    }

    private static long bareYear(Premises premises) {
        long end = START.plus(MONTH.multipliedBy(MONTHS)).toEpochMilli();
        Load[] loads = premises.circuits().stream().map(Premises.Circuit::load).toArray(Load[]::new);
        long drawn = 0;
        long exported = 0;
        for (long time = START.toEpochMilli(); time < end; time += QUARTER) {
            long net = -premises.solar().at(time, 0).milliwatts();
            for (Load load : loads) {
                net += load.at(time, 0).milliwatts();
            }
            drawn += Math.max(net, 0) * QUARTER;
            exported += Math.max(-net, 0) * QUARTER;
        }
        return drawn / 1000 + exported / 1000;
    }
}
