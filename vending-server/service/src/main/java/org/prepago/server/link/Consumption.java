package org.prepago.server.link;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.prepago.pricing.money.Energy;
import org.prepago.server.link.StoredEvent.LoadBlock;
import org.prepago.server.store.Transaction;

/** A meter's load profile, as far as the server has it. Its times are the meter's own. */
public final class Consumption {
    private static final long FARTHEST_SECOND = 1L << 40;

    private final List<LoadBlock> blocks;

    /** One interval's energy: what was drawn, and what was sent to the grid. */
    public record Interval(Instant start, Energy energy, Energy exported) {
        private Interval plus(Interval other) {
            return new Interval(start, energy.plus(other.energy), exported.plus(other.exported));
        }
    }

    private Consumption(List<LoadBlock> blocks) {
        this.blocks = blocks;
    }

    public static Consumption of(Transaction tx, String meter) {
        return after(tx, meter, 0);
    }

    /** From the events after a serial. */
    public static Consumption after(Transaction tx, String meter, long serial) {
        return new Consumption(tx
                .list(
                        "SELECT * FROM meter_events WHERE meter = ? AND serial > ? AND kind = 'load-profile' ORDER BY serial",
                        StoredEvent::read,
                        meter,
                        serial)
                .stream()
                .flatMap(stored -> stored.load().stream())
                .filter(block -> block.intervalSeconds() > 0
                        && block.start() > -FARTHEST_SECOND
                        && block.start() < FARTHEST_SECOND)
                .toList());
    }

    /** The first block to reach a time decides, so a clock that is set back later changes no month that has ended. */
    public Optional<Energy> registerAt(Instant time) {
        long second = time.getEpochSecond();
        long register = 0;
        // Blocks from a clock that ran ahead, and was then put back to before that time, say nothing of it.
        int lastBefore = IntStream.range(0, blocks.size())
                .filter(i -> blocks.get(i).start() <= second)
                .max()
                .orElse(-1);
        for (int i = 0; i < blocks.size(); i++) {
            LoadBlock block = blocks.get(i);
            if (second < block.start()) {
                if (i < lastBefore) continue;
                // Before the first block or in a gap, it is known only if the register stood still.
                return register == block.consumedBefore()
                        ? Optional.of(Millijoules.toEnergy(register))
                        : Optional.empty();
            }
            long whole = (second - block.start()) / block.intervalSeconds();
            register = block.consumedBefore()
                    + block.consumed().stream()
                            .limit(whole)
                            .mapToLong(Long::longValue)
                            .sum();
            if (second
                    <= block.start()
                            + (long) block.intervalSeconds() * block.consumed().size()) {
                return Optional.of(Millijoules.toEnergy(register));
            }
        }
        return Optional.empty();
    }

    /** Each is the step in the rounded total register, so that rounding loses nothing over a long run. */
    public List<Interval> intervals(Instant from, Instant until) {
        Map<Instant, Interval> found = new TreeMap<>();
        long exported = 0;
        for (LoadBlock block : blocks) {
            long register = block.consumedBefore();
            for (int i = 0; i < block.consumed().size(); i++) {
                Instant start = Instant.ofEpochSecond(block.start() + (long) i * block.intervalSeconds());
                Energy before = Millijoules.toEnergy(register);
                Energy sentBefore = Millijoules.toEnergy(exported);
                register += block.consumed().get(i);
                exported += block.exportedIn(i);
                if (!start.isBefore(from) && start.isBefore(until)) {
                    found.merge(
                            start,
                            new Interval(
                                    start,
                                    Millijoules.toEnergy(register).minus(before),
                                    Millijoules.toEnergy(exported).minus(sentBefore)),
                            Interval::plus);
                }
            }
        }
        return List.copyOf(found.values());
    }
}
