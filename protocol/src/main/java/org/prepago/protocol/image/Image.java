package org.prepago.protocol.image;

import java.util.Arrays;
import java.util.Collections;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * What a firmware image holds: a version and its settings, and no code.
 *
 * @param faults bugs that the simulated meter acts out
 */
public record Image(Version version, Map<String, String> settings, Set<Fault> faults) {
    /** A bug that is built into an image on purpose. */
    public enum Fault {
        FAILS_TO_START,
        WIPES_CREDIT;

        public String word() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }

        /** @throws IllegalArgumentException if there is no such fault */
        public static Fault ofWord(String word) {
            return Arrays.stream(values())
                    .filter(fault -> fault.word().equals(word))
                    .findFirst()
                    .orElseThrow(
                            () -> new IllegalArgumentException("an image's fault is fails-to-start or wipes-credit"));
        }
    }

    public Image {
        settings = Collections.unmodifiableMap(new TreeMap<>(settings));
        faults = Set.copyOf(faults);
    }
}
