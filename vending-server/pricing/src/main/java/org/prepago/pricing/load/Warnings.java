package org.prepago.pricing.load;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Collects warnings, keeping the first few of each kind and counting the rest. */
final class Warnings {
    private static final int MOST_OF_A_KIND = 10;

    private final Set<String> messages = new LinkedHashSet<>();
    private final Map<String, Integer> counts = new LinkedHashMap<>();

    /** A warning that is given once, however often it is added. */
    void add(String message) {
        messages.add(message);
    }

    /** @param kind a plural, such as "gaps" */
    void add(String kind, String message) {
        if (counts.merge(kind, 1, Integer::sum) <= MOST_OF_A_KIND) {
            messages.add(message);
        }
    }

    List<String> toList() {
        List<String> all = new ArrayList<>(messages);
        counts.forEach((kind, count) -> {
            if (count > MOST_OF_A_KIND) {
                all.add("there are " + count + " " + kind + " in all; the first " + MOST_OF_A_KIND + " are shown");
            }
        });
        return List.copyOf(all);
    }
}
