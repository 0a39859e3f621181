package org.prepago.tools.lab.benchmark;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.prepago.meter.fleet.Fleet;
import org.prepago.meter.fleet.Home;
import org.prepago.meter.fleet.Purchase;
import org.prepago.meter.fleet.Shop;
import org.prepago.meter.fleet.WorkerPool;
import org.prepago.meter.mqtt.BareClients;
import org.prepago.meter.mqtt.NetworkFaults;
import org.prepago.meter.profile.Profile;
import org.prepago.tools.client.ServerShop;
import org.prepago.tools.lab.fleet.Fleets;
import org.prepago.tools.lab.fleet.Jvm;
import org.prepago.tools.lab.fleet.Reconciliation;
import org.prepago.tools.lab.fleet.Sandbox;

/** The heap that connected meters and their server need, while each meter is sold a token that it gets by push. */
final class FleetBenchmark extends Benchmark {
    private static final int TARGET_METERS = 10_000;

    /** Each of the two processes is held to half of the target, so a peak between measurements would end the run. */
    private static final List<String> HALF_OF_TARGET = List.of("-Xmx256m");

    private static final int TERMINALS = 64;
    private static final int MOST_FAULTS = 10;
    private static final Instant START = Instant.parse("2026-01-01T12:00:00Z");
    private static final BigDecimal KWH = BigDecimal.valueOf(25);

    FleetBenchmark() {
        super(
                "fleet",
                "The heap of 10,000 connected meters and their server, with a token pushed to each",
                TARGET_METERS,
                HALF_OF_TARGET);
    }

    @Override
    Measurement run(int meters, Consumer<String> progress) {
        Fleets.checkSize(meters);
        Map<String, BigDecimal> details = new LinkedHashMap<>();
        List<String> faults = new ArrayList<>();
        try (Sandbox server = new Sandbox(Optional.empty(), HALF_OF_TARGET);
                WorkerPool workers = new WorkerPool(TERMINALS)) {
            progress.accept("Registering " + meters + " meters.");
            server.client().setClock(START);
            List<Profile> profiles = Fleets.register(server.client(), workers, "ec/residential", meters);
            progress.accept("Connecting bare MQTT clients, for the baseline.");
            long baseline;
            try (BareClients idle = new BareClients(profiles, Optional.empty(), packet -> {})) {
                baseline = Jvm.liveHeap() + server.liveHeap();
            }
            progress.accept("Connecting the meters.");
            try (Fleet fleet = new Fleet(profiles, START, 1)) {
                long began = System.nanoTime();
                Fleets.connect(fleet, Optional.empty());
                faults.addAll(unsettled(fleet.sync()));
                details.put("connect_seconds", Figures.seconds(System.nanoTime() - began));
                progress.accept("Selling a token for each.");
                // Sales take time, so the network holds the pushes back, and then lets them all through at once.
                fleet.homes().forEach(home -> home.meter().faultNetwork(NetworkFaults.STALLED));
                began = System.nanoTime();
                sellToAll(fleet, new ServerShop(server.client()), workers, faults);
                details.put("sell_seconds", Figures.seconds(System.nanoTime() - began));
                began = System.nanoTime();
                fleet.homes().forEach(home -> home.meter().faultNetwork(NetworkFaults.NONE));
                faults.addAll(unsettled(fleet.awaitEach(fleet.homes(), FleetBenchmark::isCreditedAndAcknowledged)));
                details.put("burst_seconds", Figures.seconds(System.nanoTime() - began));
                long ours = Jvm.liveHeap();
                long theirs = server.liveHeap();
                details.put("meters_mib", Figures.mebibytes(ours));
                details.put("server_mib", Figures.mebibytes(theirs));
                details.put("online", BigDecimal.valueOf(fleet.totals().online()));
                progress.accept("Reconciling.");
                faults.addAll(
                        Reconciliation.of(fleet, server.client(), workers, 0).differences());
                return new Measurement(
                        "MiB of live heap",
                        new Measurement.Figure(meters + " meters and their server", Figures.mebibytes(ours + theirs)),
                        new Measurement.Figure(
                                "as many idle MQTT clients and that server", Figures.mebibytes(baseline)),
                        TARGET_METERS + " meters in 512 MiB, each credited once and acknowledged",
                        meters >= TARGET_METERS,
                        details,
                        faults.stream().limit(MOST_FAULTS).toList());
            }
        }
    }

    private static void sellToAll(Fleet fleet, Shop shop, WorkerPool workers, List<String> faults) {
        List<Shop.Answer> answers = workers.map(fleet.homes(), home -> {
            String number = home.meter().profile().number();
            Shop.Answer answer = shop.sell(new Shop.Order("bench-" + number, number, KWH, false));
            if (answer instanceof Purchase receipt) {
                home.keep(receipt);
            }
            return answer;
        });
        answers.stream()
                .filter(answer -> !(answer instanceof Purchase))
                .forEach(answer -> faults.add("a sale failed: " + answer));
    }

    private static boolean isCreditedAndAcknowledged(Home home) {
        return home.meter().read().accepted() > 0 && home.meter().isSettled();
    }

    private static List<String> unsettled(List<Home> homes) {
        return homes.stream()
                .map(home -> "meter " + home.meter().profile().number() + ": "
                        + home.meter().trouble())
                .toList();
    }
}
