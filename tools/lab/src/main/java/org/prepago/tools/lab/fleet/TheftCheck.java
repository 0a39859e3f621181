package org.prepago.tools.lab.fleet;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.prepago.meter.fleet.Bypass;
import org.prepago.meter.fleet.Home;
import org.prepago.tools.client.ServerClient;

/**
 * What the homes really stole, beside what the server's reports find with their usual limits.
 *
 * @param found whether the bypassed homes are listed before any other, and each feeder lost just what was stolen
 * @param suspects how many of the fleet's homes are listed
 */
public record TheftCheck(boolean found, int suspects, List<Thief> bypasses, List<Feeder> feeders) {
    /** A head meter and the sum of its homes' meters are each rounded down to the watt-hour. */
    private static final BigDecimal ROUNDING = new BigDecimal("0.001");

    /** @param rank its place among the suspects, or 0 if it is not listed */
    public record Thief(int rank, String meter, String feeder, int percent, boolean alarm, BigDecimal stolenKwh) {}

    /** Only {@code stolenKwh} comes from the homes. */
    public record Feeder(String feeder, BigDecimal headKwh, BigDecimal stolenKwh, BigDecimal lossKwh) {}

    static TheftCheck of(ServerClient server, Map<String, List<Home>> homes, Instant start) {
        List<String> listed = report(server, "suspects", "", "suspects", homes)
                .map(row -> row.path("meter").asText())
                .toList();
        List<Thief> thieves = new ArrayList<>();
        homes.forEach((feeder, supplied) -> {
            for (Home home : supplied) {
                if (home.stolen() == 0) continue;
                Bypass bypass = home.bypass().orElseThrow();
                String meter = home.meter().profile().number();
                thieves.add(new Thief(
                        listed.indexOf(meter) + 1,
                        meter,
                        feeder,
                        bypass.percent(),
                        bypass.sensed(),
                        FleetFeeders.kwh(home.stolen())));
            }
        });
        thieves.sort(Comparator.comparingInt(thief -> thief.rank() == 0 ? Integer.MAX_VALUE : thief.rank()));
        List<Feeder> feeders = report(server, "feeder-losses", "&technical_percent=0&from=" + start, "feeders", homes)
                .filter(row -> row.hasNonNull("loss_kwh"))
                .map(row -> new Feeder(
                        row.path("feeder").asText(),
                        ServerClient.decimal(row, "head_kwh").setScale(3),
                        FleetFeeders.kwh(homes.getOrDefault(row.path("feeder").asText(), List.of()).stream()
                                .mapToLong(Home::stolen)
                                .sum()),
                        ServerClient.decimal(row, "loss_kwh").setScale(3)))
                .toList();
        boolean found = thieves.stream().allMatch(thief -> thief.rank() > 0 && thief.rank() <= thieves.size())
                && feeders.size() == homes.size()
                && feeders.stream()
                        .allMatch(each ->
                                each.lossKwh().subtract(each.stolenKwh()).abs().compareTo(ROUNDING) <= 0);
        return new TheftCheck(found, listed.size(), thieves, feeders);
    }

    private static Stream<JsonNode> report(
            ServerClient server, String name, String query, String list, Map<String, List<Home>> homes) {
        return server.call("GET", "/v1/reports/" + name + "?format=json" + query, null)
                .path(list)
                .valueStream()
                .filter(row -> homes.containsKey(row.path("feeder").asText()));
    }

    public List<String> lines() {
        List<String> lines = new ArrayList<>(List.of("", row("feeder", "head_kwh", "stolen_kwh", "loss_kwh")));
        feeders.forEach(each -> lines.add(row(each.feeder(), each.headKwh(), each.stolenKwh(), each.lossKwh())));
        if (!bypasses.isEmpty()) lines.addAll(List.of("", row("bypassed meter", "bypass", "stolen_kwh", "rank")));
        bypasses.forEach(thief -> lines.add(row(
                thief.meter(),
                thief.alarm() ? "alarm" : thief.percent() + "%",
                thief.stolenKwh(),
                thief.rank() == 0 ? "not listed" : thief.rank())));
        lines.add("Homes listed as suspects: " + suspects + ". Homes with a bypass: " + bypasses.size() + ".");
        lines.add(
                found
                        ? "No honest home comes before one with a bypass, and each feeder's loss is what was stolen on it."
                        : "NOT all found: a bypass is not among the first suspects, or a loss is not what was stolen.");
        return lines;
    }

    private static String row(Object name, Object first, Object second, Object third) {
        return String.format(Locale.ROOT, "%-18s %12s %12s %12s", name, first, second, third);
    }
}
