package org.prepago.meter.fleet;

import java.math.BigDecimal;
import java.util.List;
import org.prepago.meter.firmware.Readout;

/**
 * A fleet at a glance, by its meters' registers and its homes' receipts. Energy is in millijoules.
 *
 * @param cut meters whose relay is open
 * @param unsent events that the server has yet to acknowledge
 */
public record Totals(
        int meters,
        int online,
        int low,
        int cut,
        long watts,
        long accepted,
        long consumed,
        long remaining,
        long unsent,
        Home.Books books) {

    static Totals of(List<Home> homes) {
        List<Readout> meters = homes.stream().map(home -> home.meter().read()).toList();
        List<Home.Books> books = homes.stream().map(Home::books).toList();
        return new Totals(
                homes.size(),
                (int) homes.stream().filter(home -> home.meter().isOnline()).count(),
                (int) meters.stream()
                        .filter(meter -> meter.alarm().equals("low"))
                        .count(),
                (int) meters.stream().filter(meter -> !meter.relayClosed()).count(),
                meters.stream().mapToLong(Readout::milliwatts).sum() / 1000,
                meters.stream().map(Readout::accepted).reduce(0L, Math::addExact),
                meters.stream().map(Readout::consumed).reduce(0L, Math::addExact),
                meters.stream().map(Readout::remaining).reduce(0L, Math::addExact),
                meters.stream().mapToLong(Readout::unsentEvents).sum(),
                books.stream().reduce(new Home.Books(0, 0, BigDecimal.ZERO, BigDecimal.ZERO, "", 0), Totals::sum));
    }

    private static Home.Books sum(Home.Books a, Home.Books b) {
        return new Home.Books(
                a.sales() + b.sales(),
                a.refusals() + b.refusals(),
                a.kwh().add(b.kwh()),
                a.charged().add(b.charged()),
                a.currency().isEmpty() ? b.currency() : a.currency(),
                a.typed() + b.typed());
    }
}
