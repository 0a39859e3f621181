package org.prepago.tools.lab.simulation;

import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Map;

/** How often each thing of a kind happened. */
final class Tally<K extends Enum<K>> {
    private final Map<K, Integer> counts;

    Tally(Class<K> kind) {
        counts = new EnumMap<>(kind);
        EnumSet.allOf(kind).forEach(each -> counts.put(each, 0));
    }

    void count(K what) {
        counts.merge(what, 1, Integer::sum);
    }

    void add(Tally<K> other) {
        other.counts.forEach((what, times) -> counts.merge(what, times, Integer::sum));
    }

    /** In the order of the enum, zeros included. */
    Map<K, Integer> counts() {
        return Collections.unmodifiableMap(counts);
    }
}
