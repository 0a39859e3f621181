package org.prepago.meter.device;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.prepago.meter.firmware.Input;
import org.prepago.meter.firmware.Key;
import org.prepago.meter.firmware.Readout;
import org.prepago.meter.firmware.Tamper;
import org.prepago.meter.flash.MemoryMedium;
import org.prepago.meter.loads.Household;
import org.prepago.meter.loads.Load;
import org.prepago.protocol.token.Token;
import org.prepago.protocol.wire.Command;
import org.prepago.protocol.wire.SetClock;

class EnergyPropertiesTest {
    /** The rules of a plain meter, with no intervals, thresholds or flash. */
    private static final class Model {
        long accepted;
        long consumed;
        long cleared;
        long watts;
        boolean powered = true;
        boolean stuck;
        boolean closed;

        long balance() {
            return accepted - consumed - cleared;
        }

        void run(long millis) {
            long wanted = powered && closed ? watts * millis : 0;
            consumed += stuck ? wanted : Math.min(wanted, Math.max(balance(), 0));
            settle();
        }

        void settle() {
            closed = powered && !stuck ? balance() > 0 : closed;
        }
    }

    @Property(tries = 150, seed = "20260301")
    void energyIsConservedThroughTokensLoadsStepsAndPowerCuts(@ForAll long seed) {
        Random random = new Random(seed);
        Rig rig = new Rig();
        Device device = rig.device();
        Model model = new Model();
        List<Token> spent = new ArrayList<>();
        for (int turn = 0; turn < 80; turn++) {
            if (model.powered && random.nextInt(3) == 0) {
                enterSomeToken(random, rig, device, model, spent);
            } else {
                changeSomething(random, device, model);
            }
            model.settle();
            Readout meter = device.read();
            assertEquals(
                    List.of(model.accepted, model.consumed, model.cleared, model.balance(), model.closed),
                    List.of(
                            meter.accepted(),
                            meter.consumed(),
                            meter.cleared(),
                            meter.remaining() - meter.owed(),
                            meter.relayClosed()));
        }
    }

    private static void enterSomeToken(Random random, Rig rig, Device device, Model model, List<Token> spent) {
        int choice = random.nextInt(6);
        if (choice == 0 && !spent.isEmpty()) {
            assertEquals("used", Rig.type(device, spent.get(random.nextInt(spent.size()))));
            return;
        }
        int tenths = 1 + random.nextInt(300);
        Token token = choice == 1 ? rig.clearCredit() : rig.credit(tenths);
        if (choice == 2) {
            // The customer types it again once the power is back, whether or not it went in.
            device.medium().cutAfter(random.nextInt(400));
            Rig.type(device, token);
            device.medium().repair();
            device.change(conditions -> conditions.withMains(true));
            assertTrue(List.of("accepted", "used").contains(Rig.type(device, token)));
        } else {
            assertEquals("accepted", Rig.type(device, token));
        }
        spent.add(token);
        model.cleared += choice == 1 ? Math.max(model.balance(), 0) : 0;
        model.accepted += choice == 1 ? 0 : tenths * Rig.TENTH_KWH;
    }

    private static void changeSomething(Random random, Device device, Model model) {
        switch (random.nextInt(10)) {
            case 0, 1 -> {
                model.watts = random.nextInt(random.nextBoolean() ? 20 : 20_000);
                device.setLoad(Load.power(model.watts * 1000, 1000));
            }
            case 2 -> {
                model.powered = random.nextInt(3) > 0;
                device.change(conditions -> conditions.withMains(model.powered));
            }
            case 3 -> {
                model.stuck = random.nextInt(3) == 0;
                device.change(conditions -> conditions.withRelayStuck(model.stuck));
            }
            case 4 -> device.restart();
            default -> {
                long millis = random.nextInt(random.nextBoolean() ? 5000 : 50_000_000);
                device.advance(Duration.ofMillis(millis));
                model.run(millis);
            }
        }
    }

    @Example
    void oneStepOfThirtyDaysEndsAsDo43200StepsOfAMinute() {
        Device whole = busyMeter(7);
        Device stepped = busyMeter(7);

        whole.advance(Duration.ofDays(30));
        for (int minute = 0; minute < 43_200; minute++) {
            stepped.advance(Duration.ofMinutes(1));
        }

        assertEquals(whole.state(), stepped.state());
        List<String> happened = whole.read().logAfter(0).stream()
                .map(event -> event.getLogEntry().getCode())
                .toList();
        assertTrue(happened.containsAll(List.of("overload", "low-credit", "no-credit")), happened::toString);
        assertEquals("no-credit", whole.read().cutReason());
    }

    @Property(tries = 40, seed = "5")
    void anyStepsEndAlikeAndFlashHoldsTheWholeState(@ForAll long seed) {
        Random random = new Random(seed);
        Device whole = busyMeter(seed);
        Device stepped = busyMeter(seed);
        for (int leg = 0; leg < 4; leg++) {
            long total = 0;
            for (int step = 0; step < 25; step++) {
                long millis = random.nextInt(random.nextBoolean() ? 40_000 : 80_000_000);
                stepped.advance(Duration.ofMillis(millis));
                total += millis;
            }
            whole.advance(Duration.ofMillis(total));
            long setTo = whole.read().clock().getEpochSecond() + random.nextInt(200_000) - 100_000;
            for (Device device : List.of(whole, stepped)) {
                Command command = Command.newBuilder()
                        .setSetClock(SetClock.newBuilder().setTime(setTo))
                        .build();
                device.apply(new Input.Remote(command, null));
                List.of(Key.INFO, Key.EIGHT, Key.ONE, Key.ONE).forEach(key -> device.apply(new Input.Press(key)));
            }
            assertEquals(whole.state(), stepped.state());
        }
        whole.setLoad(Load.NONE);
        whole.advance(Duration.ofMinutes(16));
        assertEquals(
                whole.read().consumed(),
                whole.read().loadProfile().values().stream().reduce(0L, Long::sum));

        // Both now restart, one with its memory and one with only its flash.
        stepped.change(conditions -> conditions.withTamper(Tamper.COVER, true));
        Device twin = busyRig().device(copyOfFlash(stepped));
        assertTrue(twin.state()
                .isStoredAs(busyRig()
                        .profile
                        .firmware()
                        .step(
                                stepped.state(),
                                new Input.Start(twin.state().conditions(), twin.premises()),
                                stepped.state().now())
                        .state()));
    }

    private static MemoryMedium copyOfFlash(Device device) {
        try {
            return new MemoryMedium(device.medium().read().orElseThrow());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Rig busyRig() {
        return new Rig(Map.of("power_limit_watts", "4500", "friendly_hours", "22:00-06:00", "emergency_kwh", "4"));
    }

    /** It trips, drifts, misreads, runs out, and has friendly hours. */
    private static Device busyMeter(long seed) {
        Rig rig = busyRig();
        Device device = rig.device();
        Rig.type(device, rig.credit(2503));
        device.setLoad(
                new Household(seed, 11_000, rig.profile.firmware().settings().zone()));
        device.apply(new Input.Drift(seed % 2 == 0 ? 733 : -1291));
        device.change(conditions -> conditions.withErrorPpm(12_345));
        return device;
    }
}
