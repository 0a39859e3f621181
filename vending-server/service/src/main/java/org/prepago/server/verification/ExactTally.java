package org.prepago.server.verification;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.prepago.server.audit.BadRecord;

/** A tally that keeps every key, for when they are few. */
final class ExactTally implements Tally {
    private final Map<Key, Long> sums = new HashMap<>();

    private record Key(Total total, List<String> parts) {}

    @Override
    public void add(Total total, long amount, String... key) {
        if (amount != 0) sums.merge(new Key(total, List.of(key)), amount, Long::sum);
    }

    /** Gives each sum that is not zero to another tally. */
    void addTo(Tally other) {
        sums.forEach((key, sum) -> {
            if (sum != 0) other.add(key.total(), sum, key.parts().toArray(String[]::new));
        });
    }

    /** The first figure that did not cancel. */
    Optional<BadRecord> difference() {
        return sums.entrySet().stream()
                .filter(sum -> sum.getValue() != 0)
                .map(Map.Entry::getKey)
                .min(Comparator.comparing(Key::total)
                        .thenComparing(key -> key.parts().toString()))
                .map(key -> key.total().differs(key.parts()));
    }

    void check() {
        difference().ifPresent(bad -> {
            throw bad;
        });
    }
}
