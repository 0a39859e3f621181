package org.prepago.meter.firmware;

import java.util.Map;
import java.util.TreeSet;

/** Changes the settings of a meter that is running. */
final class Programming {
    private Programming() {}

    /** @throws IllegalArgumentException naming a setting that is wrong, or that this meter can no longer take */
    static void set(Draft meter, Map<String, String> changes) {
        Settings next = meter.settings.with(changes);
        Firmware.checkScheme(next, meter.keys);
        if (!next.currency().equals(meter.settings.currency())) {
            if (!meter.isUnused()) {
                throw new IllegalArgumentException(
                        "the settings credit and currency can change only on a meter that has never had credit");
            }
            changeUnit(meter);
        }
        replace(meter, next);
        // Otherwise a limit from a token or the server would hide the new setting.
        Limits limits = meter.limits;
        boolean alarms = changes.keySet().stream().anyMatch(name -> name.contains("low_credit"));
        meter.limits = new Limits(
                changes.containsKey("power_limit_watts") ? Limits.UNSET : limits.powerWatts(),
                changes.containsKey("unbalance_limit_watts") ? Limits.UNSET : limits.unbalanceWatts(),
                alarms ? Limits.UNSET : limits.low(),
                alarms ? Limits.UNSET : limits.veryLow());
        if (changes.containsKey("commissioned")) {
            meter.set(Latch.DECOMMISSIONED, !next.commissioned);
        }
        meter.log("settings-changed", Draft.shortened(String.join(" ", new TreeSet<>(changes.keySet()))));
    }

    /** For an unused meter that turns from kWh to money, or back. */
    static void changeUnit(Draft meter) {
        meter.charges = Charges.from(meter.today());
        meter.limits = new Limits(meter.limits.powerWatts(), meter.limits.unbalanceWatts(), Limits.UNSET, Limits.UNSET);
    }

    static void replace(Draft meter, Settings next) {
        int rate = meter.rate();
        meter.use(next);
        Metering.rateChangedFrom(meter, rate);
    }
}
