package org.prepago.tools.rig.explore;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One seed's runs on one connection, and the shrinking of what they find. */
final class Search {
    /** How many steps may be sent once a difference is found. */
    private static final long SHRINKING_STEPS = 100_000;

    /** On how many other meters' settings a short difference is tried. */
    private static final int OTHER_METERS = 20;

    /** A difference that stays longer than this may have a shorter way in, which some further runs look for. */
    private static final int SHORT_ENOUGH = 8;

    private static final int FURTHER_RUNS = 100;
    private static final int FURTHER_DIFFERENCES = 3;

    private final Comparison device;
    private final Function<Dice, Plan> planner;
    private final Dice dice;
    private final BiConsumer<Long, Difference> progress;
    private long runs;
    private long steps;
    private int firstLength;
    private @Nullable Difference shortest;

    Search(Comparison device, Function<Dice, Plan> planner, long seed, BiConsumer<Long, Difference> progress) {
        this.device = device;
        this.planner = planner;
        this.progress = progress;
        dice = new Dice(seed);
    }

    Explorer.Result run(long mostRuns, Optional<Duration> time, InstantSource clock) {
        try {
            BooleanSupplier maySearch = timer(time, clock);
            do {
                runs++;
                Plan plan = draw();
                Optional<Difference> found = device.run(plan);
                steps = device.commands();
                if (found.isPresent()) {
                    firstLength = found.get().length();
                    BooleanSupplier hasTime = timer(time, clock);
                    shorten(
                            plan,
                            found.get(),
                            () -> device.commands() - steps < SHRINKING_STEPS && hasTime.getAsBoolean());
                    return result(Explorer.Ending.DIFFERED, Optional.empty());
                }
            } while (runs < mostRuns && maySearch.getAsBoolean());
            return result(Explorer.Ending.AGREED, Optional.empty());
        } catch (Comparison.Lost lost) {
            steps = shortest == null ? device.commands() : steps;
            return result(Explorer.Ending.LOST, Optional.of(lost.where));
        }
    }

    private void shorten(Plan first, Difference found, BooleanSupplier mayGoOn) {
        int length = shrink(first, found, mayGoOn);
        int others = 0;
        for (int left = FURTHER_RUNS;
                left > 0 && length > SHORT_ENOUGH && others < FURTHER_DIFFERENCES && mayGoOn.getAsBoolean();
                left--) {
            Plan plan = draw();
            Optional<Difference> other = plan.storeToFill() + 3 < length ? device.run(plan) : Optional.empty();
            if (other.isPresent()) {
                others++;
                length = Math.min(length, shrink(plan, other.get(), mayGoOn));
            }
        }
    }

    private int shrink(Plan plan, Difference found, BooleanSupplier mayGoOn) {
        offer(found);
        List<Map<String, String>> otherSettings =
                Stream.generate(() -> draw().settings()).limit(OTHER_METERS).toList();
        Difference shrunk = new Shrinker(found, device::run, mayGoOn, this::offer, dice.split())
                .shrink(plan.moves(), otherSettings);
        offer(shrunk);
        return shrunk.length();
    }

    private void offer(Difference difference) {
        if (shortest == null || difference.length() <= shortest.length()) {
            shortest = difference;
            progress.accept(runs, difference);
        }
    }

    private Plan draw() {
        return planner.apply(dice.split());
    }

    private Explorer.Result result(Explorer.Ending ending, Optional<Difference> loss) {
        return new Explorer.Result(
                ending, runs, steps, firstLength, Optional.ofNullable(shortest), loss, device.unreported());
    }

    private static BooleanSupplier timer(Optional<Duration> time, InstantSource clock) {
        Instant end = time.map(clock.instant()::plus).orElse(Instant.MAX);
        return () -> clock.instant().isBefore(end);
    }
}
