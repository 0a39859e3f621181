package org.prepago.tools.cli.fleet;

import java.math.BigDecimal;
import java.util.List;
import org.jline.utils.AttributedString;
import org.prepago.meter.console.Times;
import org.prepago.meter.firmware.Energy;
import org.prepago.meter.fleet.Totals;
import org.prepago.tools.cli.terminal.Frame;
import org.prepago.tools.lab.fleet.FleetDriver;
import org.prepago.tools.lab.fleet.Outage;

/** A fleet's live totals, in words. */
record Dashboard(FleetDriver driver) {
    List<AttributedString> panel(long speed) {
        Totals totals = driver.fleet().totals();
        return Frame.around(
                "fleet of " + totals.meters(),
                time() + ", " + Frame.pace(speed),
                List.of(
                        new AttributedString(states(totals) + outages()),
                        new AttributedString("load " + BigDecimal.valueOf(totals.watts() / 100, 1) + " kW, used "
                                + kwh(totals.consumed()) + ", credit " + kwh(totals.remaining())),
                        new AttributedString(sales(totals) + ", " + totals.unsent() + " events unsent")));
    }

    String line() {
        Totals totals = driver.fleet().totals();
        return time() + "  " + states(totals) + ", used " + kwh(totals.consumed()) + ", " + sales(totals) + outages();
    }

    private String time() {
        return Times.brief(driver.fleet().now(), driver.zone());
    }

    private String outages() {
        List<String> names = driver.outagesNow().stream().map(Outage::name).toList();
        return names.isEmpty() ? "" : "  OUTAGE: " + String.join(", ", names);
    }

    private static String states(Totals totals) {
        return totals.online() + " online, " + totals.low() + " low, " + totals.cut() + " cut off";
    }

    private static String sales(Totals totals) {
        return (totals.books().sales() + " sales for " + totals.books().charged() + " "
                        + totals.books().currency())
                .strip();
    }

    private static String kwh(long millijoules) {
        return BigDecimal.valueOf(millijoules / (Energy.KWH / 10), 1) + " kWh";
    }
}
