package org.prepago.tools.lab.fleet;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.IntStream;
import org.prepago.meter.firmware.Energy;
import org.prepago.meter.fleet.Fleet;
import org.prepago.meter.fleet.Home;
import org.prepago.tools.client.ServerClient;

/** A fleet's homes on their feeders, whose head meters measure all that the homes draw. The wires lose nothing. */
public final class FleetFeeders {
    private final Fleet fleet;
    private final Map<String, List<Home>> homes = new LinkedHashMap<>();
    private final NavigableMap<Instant, Map<String, BigDecimal>> readings = new TreeMap<>();

    /** @param feederOfHome as {@link #assign} gave it */
    public FleetFeeders(Fleet fleet, List<String> feederOfHome) {
        this.fleet = fleet;
        for (int i = 0; i < feederOfHome.size(); i++) {
            homes.computeIfAbsent(feederOfHome.get(i), first -> new ArrayList<>())
                    .add(fleet.homes().get(i));
        }
        read();
    }

    /** The name of each home's feeder. The names are new, since the server may have the feeders of an earlier fleet. */
    public static List<String> assign(int meters, int feeders) {
        String run = UUID.randomUUID().toString().substring(0, 6);
        return IntStream.range(0, meters)
                .mapToObj(home -> "fleet-" + run + "-" + (1 + home * feeders / meters))
                .toList();
    }

    /** The seed chooses the homes. */
    public void plant(List<PlantedBypasses> plans, long seed) {
        List<Home> honest = new ArrayList<>(fleet.homes());
        Collections.shuffle(honest, new Random(seed));
        for (PlantedBypasses plan : plans) {
            for (int i = 0; i < plan.homes(); i++)
                honest.remove(honest.size() - 1).plant(plan.bypass());
        }
    }

    /** Reads the head meters, if a day has passed. */
    public void readIfDue() {
        if (!fleet.now().isBefore(readings.lastKey().plus(Duration.ofDays(1)))) read();
    }

    /** Sends the readings, with a last one, and compares the server's reports with the homes. Time must stand still. */
    public TheftCheck check(ServerClient server) {
        read();
        for (String feeder : homes.keySet()) {
            StringBuilder file = new StringBuilder("feeder,at,kwh\n");
            readings.forEach((at, heads) -> file.append(feeder + "," + at + "," + heads.get(feeder) + "\n"));
            server.change(
                    "/v1/head-reading-imports?decimal=point",
                    "text/csv",
                    file.toString().getBytes(UTF_8),
                    feeder);
        }
        return TheftCheck.of(server, homes, readings.firstKey());
    }

    static BigDecimal kwh(long millijoules) {
        return BigDecimal.valueOf(millijoules / Energy.WATT_HOUR, 3);
    }

    private void read() {
        Map<String, BigDecimal> heads = new LinkedHashMap<>();
        homes.forEach((feeder, supplied) -> heads.put(
                feeder,
                kwh(supplied.stream()
                        .mapToLong(home -> home.meter().read().consumed() + home.stolen())
                        .sum())));
        readings.put(fleet.now(), heads);
    }
}
