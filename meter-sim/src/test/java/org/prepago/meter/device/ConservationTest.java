package org.prepago.meter.device;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.prepago.meter.firmware.Input;
import org.prepago.meter.firmware.Readout;
import org.prepago.meter.flash.MemoryMedium;
import org.prepago.meter.loads.Household;
import org.prepago.meter.loads.Load;
import org.prepago.meter.loads.Premises;
import org.prepago.meter.loads.SolarCurve;
import org.prepago.protocol.image.Image;
import org.prepago.protocol.token.Token;

/** Conservation and step size, on meters with phases, export, money and firmware updates. */
class ConservationTest {
    private static final ZoneId ZONE = ZoneId.of("America/Guayaquil");
    private static final BigInteger KWH = BigInteger.valueOf(3_600_000_000L);
    private static final long HOUR = 3_600_000;

    /** A meter's sums, an hour at a time and with no rounding. Credit is in parts of a kWh times 0.00001 of money. */
    private static final class Model {
        final long[] watts = new long[3];
        final boolean[] lost = new boolean[3];
        boolean money;
        boolean netted;
        long dayPrice = 13_579;
        long solar;
        boolean mains = true;
        long now = Rig.START.toEpochMilli();
        long consumed;
        long exported;
        long accepted;
        long days;
        BigInteger cost = BigInteger.ZERO;
        BigInteger earned = BigInteger.ZERO;

        long balance() {
            return money
                    ? accepted
                            + earned.divide(KWH).longValueExact()
                            - cost.divide(KWH).longValueExact()
                            - 25_000 * days
                    : accepted + (netted ? exported : 0) - consumed;
        }

        void run(long millis) {
            for (long end = now + millis; now < end; ) {
                long step = Math.min(end - now, HOUR - now % HOUR);
                long hour = (now / HOUR + 24 - 5) % 24;
                long price = hour >= 7 && hour < 19 ? dayPrice : 4321;
                long net = -solar;
                for (int phase = 0; phase < 3; phase++) net += lost[phase] ? 0 : watts[phase];
                long energy = mains && !(lost[0] && lost[1] && lost[2]) ? Math.abs(net) * step : 0;
                BigInteger worth = BigInteger.valueOf(energy).multiply(BigInteger.valueOf(price));
                if (net > 0) {
                    consumed += energy;
                    cost = cost.add(worth);
                } else {
                    exported += energy;
                    earned = netted ? earned.add(worth) : earned;
                }
                now += step;
                days += hour == 23 && now % HOUR == 0 ? 1 : 0;
            }
        }
    }

    // The relay is stuck closed, so that the sums are not cut short when the credit ends.
    @Property(tries = 30, seed = "20270101")
    void everyMillijouleAndEveryFractionOfMoneyIsAccountedFor(@ForAll long seed) {
        Random random = new Random(seed);
        Model model = new Model();
        model.money = random.nextBoolean();
        model.netted = random.nextInt(3) > 0;
        Device device = rig(model.money, Map.of("export", model.netted ? "netted" : "ignored"))
                .device();
        TestVendor vendor = new TestVendor(seed);
        buy(device, vendor, model, 1);
        device.change(conditions -> conditions.withRelayStuck(true));
        for (int turn = 0; turn < 50; turn++) {
            act(random, device, vendor, model, turn);
            Readout meter = device.read();
            assertEquals(
                    List.of(model.consumed, model.exported, model.balance(), model.accepted),
                    List.of(
                            meter.consumed(),
                            meter.exported(),
                            meter.accounts().balance(),
                            meter.accounts().accepted()),
                    "turn " + turn);
        }
    }

    private static void act(Random random, Device device, TestVendor vendor, Model model, int turn) {
        int phase = random.nextInt(3);
        boolean powered = device.read().powered();
        switch (random.nextInt(10)) {
            case 0, 1 -> model.watts[phase] = random.nextInt(5000);
            case 2 -> model.solar = random.nextInt(12_000);
            case 3 -> {
                model.lost[phase] = random.nextInt(3) == 0;
                model.mains = random.nextInt(5) > 0;
                device.change(now ->
                        now.withMains(model.mains).withSupply(now.supply().withLost(phase + 1, model.lost[phase])));
            }
            case 4 -> {
                if (powered) buy(device, vendor, model, 1 + random.nextInt(300));
            }
            case 5 -> {
                if (powered) update(random, device, model, turn);
            }
            case 6 -> device.restart();
            default -> {
                long millis = random.nextInt(random.nextBoolean() ? 5000 : 90_000_000);
                device.advance(Duration.ofMillis(millis));
                model.run(millis);
            }
        }
        List<Premises.Circuit> circuits = new ArrayList<>();
        for (int each = 0; each < 3; each++) {
            circuits.add(new Premises.Circuit("load", each + 1, Load.power(model.watts[each] * 1000, 800)));
        }
        device.setPremises(new Premises(circuits, Load.power(model.solar * 1000, 1000)));
    }

    private static void buy(Device device, TestVendor vendor, Model model, int tenths) {
        BigDecimal amount = BigDecimal.valueOf(tenths, 1);
        for (Token token : model.money ? vendor.money(device.read(), amount) : vendor.credit(device.read(), amount)) {
            assertEquals("accepted", Rig.type(device, token));
        }
        model.accepted += tenths * (model.money ? 10_000 : Rig.TENTH_KWH);
    }

    /** An image that brings a new price, and meets a power cut on the way. */
    private static void update(Random random, Device device, Model model, int turn) {
        boolean starts = random.nextBoolean();
        long price = 1 + random.nextInt(99_999);
        var image = FirmwareUpdateTest.image(
                "2." + turn,
                model.money
                        ? Map.of("price_per_kwh", BigDecimal.valueOf(price, 5).toPlainString() + " 0.04321")
                        : Map.of(),
                starts ? Set.of() : Set.of(Image.Fault.FAILS_TO_START),
                1500);
        device.medium().cutAfter(random.nextInt(3500));
        FirmwareUpdateTest.update(device, image);
        device.medium().repair();
        device.change(conditions -> conditions.withMains(true));
        assertEquals("done", FirmwareUpdateTest.update(device, image));
        model.dayPrice = starts ? price : model.dayPrice;
    }

    @Property(tries = 24, seed = "19")
    void oneLongStepEndsAsManyShortOnesAndFlashHoldsItAll(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        boolean money = random.nextBoolean();
        Rig rig = rig(
                money,
                Map.of(
                        "export",
                                List.of("tamper", "ignored", "netted", "netted").get(random.nextInt(4)),
                        "tamper_cuts", "false",
                        "unbalance_limit_watts", "1400",
                        "starting_current_ma", "150",
                        "friendly_hours", "22:00-06:00",
                        "register_kwh", "30",
                        "voltage_delay_seconds", "70",
                        "voltage_hysteresis_volts", "8",
                        "dead_volts", "100"));
        Device whole = rig.device();
        Device stepped = rig.device();
        Consumer<Consumer<Device>> both = action -> List.of(whole, stepped).forEach(action);
        Premises premises = new Premises(
                List.of(
                        new Premises.Circuit("home", 0, new Household(seed, 9000, ZONE)),
                        new Premises.Circuit("shop", 2, new Household(~seed, 7000, ZONE)),
                        new Premises.Circuit("pump", 3, Load.current(400, 700))),
                new SolarCurve(random.nextInt(5_000_000), LocalTime.of(6, 0), LocalTime.of(18, 0), ZONE));
        both.accept(device -> device.setPremises(premises));
        both.accept(device -> device.apply(new Input.Drift(911)));
        TestVendor vendor = new TestVendor(seed);
        for (int leg = 0; leg < 6; leg++) {
            List<Token> tokens = money
                    ? vendor.money(whole.read(), new BigDecimal("1.37"))
                    : vendor.credit(whole.read(), BigDecimal.TEN);
            int millivolts = List.of(220, 220, 220, 175, 160, 90).get(random.nextInt(6)) * 1000;
            boolean dead = random.nextBoolean();
            both.accept(device -> {
                device.apply(new Input.Battery(dead));
                device.change(now -> now.withSupply(now.supply().withMillivolts(millivolts)));
                tokens.forEach(token -> Rig.type(device, token));
            });
            long total = 0;
            for (int step = 0; step < 20; step++) {
                long millis = random.nextInt(random.nextBoolean() ? 40_000 : 30_000_000);
                stepped.advance(Duration.ofMillis(millis));
                total += millis;
            }
            whole.advance(Duration.ofMillis(total));
            assertEquals(whole.state(), stepped.state());
        }
        Device twin = rig.device(new MemoryMedium(stepped.medium().read().orElseThrow()));
        Input start = new Input.Start(twin.state().conditions(), twin.premises());
        assertTrue(twin.state()
                .isStoredAs(rig.profile
                        .firmware()
                        .step(whole.state(), start, whole.state().now())
                        .state()));
    }

    private static Rig rig(boolean money, Map<String, String> more) {
        Map<String, String> settings = new HashMap<>(more);
        settings.putAll(Map.of(
                "phases", "3", "rates", "07:00=1 19:00=2", "firmware_key", FirmwareUpdateTest.MAKER.publicKey()));
        if (money) {
            settings.putAll(Map.of(
                    "credit",
                    "currency",
                    "currency",
                    "USD",
                    "price_per_kwh",
                    "0.13579 0.04321",
                    "standing_charge_per_day",
                    "0.25"));
        }
        return new Rig(settings);
    }
}
