package org.prepago.tools.cli.fleet;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.prepago.meter.console.Words;
import org.prepago.tools.client.io.UsageException;
import org.prepago.tools.lab.fleet.FleetFeeders;
import org.prepago.tools.lab.fleet.PlantedBypasses;
import picocli.CommandLine.Option;

/** A fleet's feeders, and the bypasses that are planted on them. */
final class TheftOptions {
    @Option(
            names = "--feeders",
            paramLabel = "N",
            description = "Puts the homes on this many feeders, whose head meters are read each day.")
    private @Nullable Integer feeders;

    @Option(
            names = "--bypass",
            paramLabel = "WHAT",
            description = "Has homes steal, such as '3 after 20d', '2 70%% after 20d' or '1 alarm after 25d'.")
    private List<String> bypasses = new ArrayList<>();

    /** @param length of the run, unless a person ends it */
    void check(int meters, Optional<Duration> length) {
        if (feeders != null && (feeders < 1 || feeders > meters)) {
            throw new UsageException("--feeders must be from 1 to the number of meters");
        }
        List<PlantedBypasses> plans = bypassesFrom(Instant.EPOCH);
        if (plans.stream().mapToLong(PlantedBypasses::homes).sum() > meters) {
            throw new UsageException("--bypass names more homes than the " + meters + " of the fleet");
        }
        if (length.isPresent()
                && plans.stream().anyMatch(plan -> !plan.bypass().from().isBefore(Instant.EPOCH.plus(length.get())))) {
            throw new UsageException(
                    "a bypass would begin after the last of the " + length.get().toDays() + " days");
        }
    }

    /** Empty if neither option was given. */
    Optional<List<String>> feederOfHome(int meters) {
        return Optional.ofNullable(feeders)
                .or(() -> bypasses.isEmpty() ? Optional.empty() : Optional.of(1))
                .map(count -> FleetFeeders.assign(meters, count));
    }

    List<PlantedBypasses> bypassesFrom(Instant begins) {
        return bypasses.stream()
                .map(text -> PlantedBypasses.parse(
                        new Words(Words.split(text), "--bypass '" + PlantedBypasses.USAGE + "'"), begins))
                .toList();
    }
}
