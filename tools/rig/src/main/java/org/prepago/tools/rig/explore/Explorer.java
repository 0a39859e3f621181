package org.prepago.tools.rig.explore;

import java.nio.file.Path;
import java.time.Duration;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.prepago.tools.rig.device.Device;
import org.prepago.tools.rig.device.DeviceException;
import org.prepago.tools.rig.suite.Feature;

/** Searches for a sequence on which a device and the built-in firmware differ. docs/protocol/explore.md says how. */
public final class Explorer {
    private final Supplier<Device> opener;
    private final Set<Feature> features;
    private final String tables;
    private final InstantSource clock;

    public enum Ending {
        /** No run showed a difference. */
        AGREED,
        /** The difference came again on a new connection. */
        DIFFERED,
        /** It did not come again, so it depends on chance or on something that outlives a reset. */
        DIFFERED_ONCE,
        /** The device hung, died, talked nonsense or refused a reset. */
        LOST
    }

    /**
     * @param runs those begun, so the last is the one that differed
     * @param steps those sent during the search
     * @param firstLength the difference's length before it was shrunk
     * @param loss where the device was lost, which may have been while a difference was being shrunk
     * @param unreported the fields of the device's features that it never gave
     */
    public record Result(
            Ending ending,
            long runs,
            long steps,
            int firstLength,
            Optional<Difference> difference,
            Optional<Difference> loss,
            List<String> unreported) {}

    /** @param tables EA07 tables, in place of the sample ones */
    public Explorer(Supplier<Device> opener, Set<Feature> features, Optional<Path> tables, InstantSource clock) {
        this.opener = opener;
        this.features = features;
        this.tables = tables.map(file -> file.toAbsolutePath().toString()).orElse("");
        this.clock = clock;
    }

    /**
     * Makes at least one run, and stops at the first bound that it meets.
     *
     * @param time for the search, and as much again for shrinking
     * @param progress is told of the run's number and its difference, at first and whenever that becomes shorter
     * @throws DeviceException if the device cannot be reached at all
     */
    public Result explore(long seed, long mostRuns, Optional<Duration> time, BiConsumer<Long, Difference> progress) {
        Result found;
        try (Comparison device = new Comparison(opener, features)) {
            found = new Search(device, dice -> Planner.draw(dice, features, tables), seed, progress)
                    .run(mostRuns, time, clock);
        }
        return found.ending() != Ending.DIFFERED
                        || comesAgain(found.difference().orElseThrow())
                ? found
                : new Result(
                        Ending.DIFFERED_ONCE,
                        found.runs(),
                        found.steps(),
                        found.firstLength(),
                        found.difference(),
                        found.loss(),
                        found.unreported());
    }

    private boolean comesAgain(Difference difference) {
        try (Comparison device = new Comparison(opener, features)) {
            return device.run(difference.script().plan())
                    .filter(again -> again.problems().equals(difference.problems()))
                    .isPresent();
        } catch (Comparison.Lost | DeviceException e) {
            return false;
        }
    }
}
