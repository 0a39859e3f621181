package org.prepago.meter.console;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.prepago.meter.Meter;
import org.prepago.meter.firmware.Money;
import org.prepago.meter.firmware.Readout;

/** The fields of every reply. Those of phases, export and money are there only if the meter's settings call for them. */
final class StatusFields {
    private StatusFields() {}

    static Map<String, Object> of(Meter source) {
        return of(source, source.read());
    }

    static Map<String, Object> of(Meter source, Readout meter) {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("remaining_kwh", Reports.kwh(meter.remaining()));
        fields.put("relay", meter.relay());
        fields.put("alarm", meter.alarm());
        fields.put("display", meter.display());
        fields.put("meter", meter.number());
        fields.put("time", Times.iso(meter.time(), meter.zone()));
        fields.put("clock", Times.iso(meter.clock(), meter.zone()));
        fields.put("power", meter.powered() ? "on" : "off");
        fields.put("link", Reports.link(source));
        fields.put("cut_reason", meter.cutReason());
        fields.put("led", meter.led());
        fields.put("buzzer", meter.buzzing() ? "on" : "off");
        fields.put("watts", Reports.watts(meter));
        fields.put("accepted_kwh", Reports.kwh(meter.accepted()));
        fields.put("consumed_kwh", Reports.kwh(meter.consumed()));
        fields.put("cleared_kwh", Reports.kwh(meter.cleared()));
        fields.put("owed_kwh", Reports.kwh(meter.owed()));
        fields.put("pulses", meter.pulses());
        fields.put("power_limit_watts", meter.powerLimitWatts());
        fields.put("locked_seconds", meter.lockedSeconds());
        fields.put("tampers", meter.tampers());
        fields.put("emergency", meter.emergency());
        fields.put("commissioned", meter.commissioned());
        fields.put("flash_writes", source.flashUse().writes());
        fields.put("flash_bytes", source.flashUse().bytes());
        fields.put("relay_operations", meter.relayOperations());
        fields.put("rate", meter.rate());
        fields.put("clock_valid", meter.clockValid());
        fields.put("battery", meter.batteryDead() ? "dead" : "ok");
        fields.put("firmware", meter.firmwareVersion());
        addPhases(fields, meter);
        addExport(fields, meter);
        meter.settings().currency().ifPresent(currency -> addMoney(fields, meter.accounts(), currency));
        return fields;
    }

    private static void addPhases(Map<String, Object> fields, Readout meter) {
        List<Readout.Phase> phases = meter.settings().phases() == 1 ? List.of() : meter.phases();
        for (int i = 0; i < phases.size(); i++) {
            String phase = "l" + (i + 1);
            fields.put(phase + "_volts", Reports.thousandths(phases.get(i).millivolts()));
            fields.put(phase + "_amps", Reports.thousandths(phases.get(i).milliamps()));
            fields.put(phase + "_watts", Reports.thousandths(phases.get(i).milliwatts()));
        }
    }

    private static void addExport(Map<String, Object> fields, Readout meter) {
        if (meter.showsExport()) {
            fields.put("export_kwh", Reports.kwh(meter.exported()));
            fields.put("export_watts", Reports.thousandths(meter.exportMilliwatts()));
            fields.put("netted_kwh", Reports.kwh(meter.netted()));
        }
    }

    private static void addMoney(Map<String, Object> fields, Readout.Accounts accounts, String currency) {
        fields.put("currency", currency);
        fields.put("remaining_money", money(Math.max(accounts.balance(), 0)));
        fields.put("accepted_money", money(accounts.accepted()));
        fields.put("netted_money", money(accounts.netted()));
        fields.put("consumed_money", money(accounts.used()));
        fields.put("standing_money", money(accounts.standing()));
        fields.put("cleared_money", money(accounts.cleared()));
        fields.put("owed_money", money(Math.max(-accounts.balance(), 0)));
    }

    private static String money(long units) {
        return Money.of(units).toPlainString();
    }
}
