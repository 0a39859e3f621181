package org.prepago.meter.firmware;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToLongFunction;
import org.prepago.protocol.wire.Readings;
import org.prepago.protocol.wire.Register;

/** The registers, by their OBIS codes (IEC 62056-6-1). */
public final class Obis {
    private static final List<Definition> REGISTERS = definitions();

    private record Definition(String code, String name, String unit, int decimals, ToLongFunction<Draft> value) {}

    private Obis() {}

    /** What a register holds, in words. */
    public static String nameOf(String code) {
        return REGISTERS.stream()
                .filter(register -> register.code.equals(code))
                .map(Definition::name)
                .findFirst()
                .orElse("");
    }

    static Readings read(Draft meter) {
        Readings.Builder readings = Readings.newBuilder();
        for (Definition register : REGISTERS) {
            readings.addRegisters(Register.newBuilder()
                    .setObis(register.code)
                    .setValue(register.value.applyAsLong(meter))
                    .setDecimals(register.decimals)
                    .setUnit(register.unit));
        }
        return readings.build();
    }

    /** The mean power of an interval with this much energy. */
    static long watts(long intervalEnergy) {
        return intervalEnergy / (Registers.INTERVAL_SECONDS * 1000);
    }

    static long milliamps(Draft meter) {
        Conditions line = meter.conditions;
        long milliwatts = meter.milliwatts();
        return milliwatts == 0 ? 0 : milliwatts * 1_000_000 / ((long) line.millivolts() * line.powerFactor());
    }

    private static List<Definition> definitions() {
        List<Definition> all = new ArrayList<>();
        all.add(energy("1.8.0", "total energy", meter -> meter.credit.consumed()));
        for (int rate = 1; rate <= Timetable.RATES; rate++) {
            int thisRate = rate;
            all.add(energy("1.8." + rate, "energy at rate " + rate, meter -> energyAt(meter, thisRate)));
        }
        all.add(energy("2.8.0", "reverse energy", meter -> meter.credit.reversed()));
        all.add(energy("0-0:19.10.0", "credit", meter -> meter.credit.balance()));
        all.add(demand("1.4.0", "demand of this interval so far", Obis::openEnergy));
        all.add(demand("1.5.0", "demand of the last interval", meter -> meter.registers.last()));
        all.add(demand(
                "1.6.0",
                "maximum demand this month",
                meter -> meter.registers.demand().peak()));
        all.add(demand(
                "1.6.0*01",
                "maximum demand last month",
                meter -> meter.registers.demand().lastMonthsPeak()));
        all.add(new Definition("1.7.0", "power", "kW", 3, meter -> meter.milliwatts() / 1000));
        all.add(new Definition(
                "32.7.0",
                "voltage",
                "V",
                1,
                meter -> meter.conditions.mains() ? meter.conditions.millivolts() / 100 : 0));
        all.add(new Definition("31.7.0", "current", "A", 3, Obis::milliamps));
        all.add(new Definition("13.7.0", "power factor", "", 3, meter -> meter.conditions.powerFactor()));
        all.add(new Definition("96.7.21", "power failures", "", 0, meter -> meter.outages));
        return List.copyOf(all);
    }

    private static Definition energy(String code, String name, ToLongFunction<Draft> millijoules) {
        return new Definition(code, name, "kWh", 3, meter -> millijoules.applyAsLong(meter) / Energy.WATT_HOUR);
    }

    private static Definition demand(String code, String name, ToLongFunction<Draft> intervalEnergy) {
        return new Definition(code, name, "kW", 3, meter -> watts(intervalEnergy.applyAsLong(meter)));
    }

    private static long energyAt(Draft meter, int rate) {
        int current = meter.settings.timetable.rateAt(meter.registers.start());
        return meter.registers.rates().inOrder().get(rate - 1) + (rate == current ? openEnergy(meter) : 0);
    }

    private static long openEnergy(Draft meter) {
        return meter.credit.consumed() - meter.registers.base();
    }
}
