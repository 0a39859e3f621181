package org.prepago.tools.lab.fleet;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiFunction;
import org.prepago.meter.firmware.Energy;
import org.prepago.meter.firmware.Readout;
import org.prepago.meter.fleet.Fleet;
import org.prepago.meter.fleet.Home;
import org.prepago.meter.fleet.Totals;
import org.prepago.meter.fleet.WorkerPool;
import org.prepago.pricing.text.Texts;
import org.prepago.tools.client.ServerClient;
import org.prepago.tools.client.ServerException;

/** Holds each home's receipts and each meter's registers against what the server says of them. */
public final class Reconciliation {
    private static final int MOST_SHOWN = 20;

    /** Each is named as the server's field that it must equal. */
    private static final List<Figure> FIGURES = List.of(
            new Figure("sold_kwh", (books, meter) -> books.kwh()),
            new Figure("delivered_kwh", (books, meter) -> books.kwh()),
            new Figure("accepted_kwh", (books, meter) -> toWattHour(meter.accepted())),
            new Figure("consumed_kwh", (books, meter) -> toWattHour(meter.consumed())),
            new Figure("remaining_kwh", (books, meter) -> toWattHour(meter.remaining())),
            new Figure("charged", (books, meter) -> books.charged()));

    private final Totals totals;
    private final int restarts;
    private final BigDecimal[] ours = zeros();
    private final BigDecimal[] theirs = zeros();
    private final List<String> differences = new ArrayList<>();

    private record Figure(String name, BiFunction<Home.Books, Readout, BigDecimal> inFleet) {}

    private Reconciliation(Totals totals, int restarts) {
        this.totals = totals;
        this.restarts = restarts;
    }

    /** First waits until the meters and the server have nothing left for each other. Time must stand still. */
    public static Reconciliation of(Fleet fleet, ServerClient server, WorkerPool workers, int restarts) {
        List<Home> unsettled = fleet.sync();
        Reconciliation result = new Reconciliation(fleet.totals(), restarts);
        unsettled.forEach(
                home -> result.differ(home, "did not settle: " + home.meter().trouble()));
        try {
            workers.map(fleet.homes(), home -> {
                result.compare(home, server.meter(home.meter().profile().number()));
                return home;
            });
        } catch (ServerException e) {
            result.differences.add(String.valueOf(e.getMessage()));
        }
        if (result.totals.books().sales() == 0 && !fleet.lastRefusal().isEmpty()) {
            result.differences.add("nothing could be bought: " + fleet.lastRefusal());
        }
        result.differences.sort(null);
        return result;
    }

    public List<String> differences() {
        return List.copyOf(differences);
    }

    public List<String> lines() {
        List<String> lines = new ArrayList<>();
        String row = "%-14s %16s %16s";
        lines.add(String.format(Locale.ROOT, row, "", "fleet", "server"));
        for (int i = 0; i < FIGURES.size(); i++) {
            lines.add(String.format(
                    Locale.ROOT, row, FIGURES.get(i).name(), ours[i].toPlainString(), theirs[i].toPlainString()));
        }
        Home.Books books = totals.books();
        lines.add(books.sales() + " sales" + (books.currency().isEmpty() ? "" : " in " + books.currency()) + ", "
                + books.refusals() + " refused, " + books.typed() + " tokens typed before their push, " + restarts
                + (restarts == 1 ? " server restart." : " server restarts."));
        differences.stream().limit(MOST_SHOWN).forEach(lines::add);
        lines.add(
                differences.isEmpty()
                        ? "Each of the " + totals.meters()
                                + " meters agrees with the server, to the watt-hour and the cent."
                        : "NOT reconciled. Differences: " + differences.size() + ".");
        return lines;
    }

    /** As {@code --json} prints it. */
    public record Document(
            boolean reconciled,
            long meters,
            long sales,
            long refused,
            long typed,
            int serverRestarts,
            String currency,
            Map<String, BigDecimal> fleet,
            Map<String, BigDecimal> server,
            List<String> differences) {}

    public Document document() {
        Home.Books books = totals.books();
        return new Document(
                differences.isEmpty(),
                totals.meters(),
                books.sales(),
                books.refusals(),
                books.typed(),
                restarts,
                books.currency(),
                byName(ours),
                byName(theirs),
                differences());
    }

    private static Map<String, BigDecimal> byName(BigDecimal[] sums) {
        Map<String, BigDecimal> named = new LinkedHashMap<>();
        for (int i = 0; i < sums.length; i++) named.put(FIGURES.get(i).name(), sums[i]);
        return named;
    }

    private synchronized void compare(Home home, JsonNode known) {
        Home.Books books = home.books();
        Readout meter = home.meter().read();
        for (int i = 0; i < FIGURES.size(); i++) {
            Figure figure = FIGURES.get(i);
            BigDecimal our = figure.inFleet().apply(books, meter);
            BigDecimal their = ServerClient.decimal(known, figure.name());
            ours[i] = ours[i].add(our);
            theirs[i] = theirs[i].add(their);
            if (our.compareTo(their) != 0) {
                differ(home, "has " + figure.name() + " " + our + ", and the server " + their);
            }
        }
        if (meter.accepted() != Energy.ofKwh(books.kwh())) {
            differ(home, "accepted " + Energy.kwh(meter.accepted()) + " kWh, and its receipts are for " + books.kwh());
        }
        if (known.path("event_gaps").asLong() > 0) {
            differ(home, "lost events on their way to the server");
        }
        // Tampering is something that happened, and no disagreement.
        for (JsonNode flag : known.path("flags")) {
            if (!flag.asText().startsWith("tamper")) {
                differ(home, "is flagged " + Texts.printable(flag.asText()));
            }
        }
    }

    private void differ(Home home, String how) {
        differences.add("meter " + home.meter().profile().number() + " " + how);
    }

    private static BigDecimal toWattHour(long millijoules) {
        return BigDecimal.valueOf(millijoules / Energy.WATT_HOUR, 3);
    }

    private static BigDecimal[] zeros() {
        return FIGURES.stream()
                .map(figure -> BigDecimal.valueOf(0, figure.name().endsWith("_kwh") ? 3 : 0))
                .toArray(BigDecimal[]::new);
    }
}
