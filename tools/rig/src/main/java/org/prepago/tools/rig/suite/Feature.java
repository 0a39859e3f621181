package org.prepago.tools.rig.suite;

import static java.util.stream.Collectors.joining;

import java.util.Collection;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.prepago.pricing.text.Texts;
import org.prepago.protocol.sts.EncryptionAlgorithm;

/** Something that a device may have, and that a case may need. docs/protocol/rules.md says what each one demands. */
public enum Feature {
    EA07,
    EA11,
    OPENPAYGO,

    CREDIT,
    CLEARING,
    KEY_CHANGE,
    TID_STORE,
    EXPIRY,
    OVERFLOW,
    POWER_CUT,
    LOAD,

    LOCK_OUT,
    DEFAULT_KEY,
    KEY_CHECKS,
    REPEATED_SECTIONS,
    OTHER_TOKENS,
    TEST_TOKENS,
    EXTENDED,
    RESTRICTED,
    TOKEN_HISTORY,
    EXACT_TIME,
    RELAY,
    POWER_LIMIT,
    ALARMS,
    TAMPER,
    VOLTAGE,
    EMERGENCY,
    FRIENDLY_HOURS,
    REMOTE,
    KEYPAD,
    DISPLAY,
    REGISTERS,
    EVENTS,
    FAULTS,
    PHASES,
    REACTIVE,
    STARTING_CURRENT,
    NEUTRAL_TAMPER,
    TERMINAL_COVER,
    EXPORT,
    VOLTAGE_DELAY,
    BROWN_OUT,
    RELAY_COUNT,
    CLOCK_BATTERY,
    CURRENCY,
    FIRMWARE_UPDATE;

    public static final Set<Feature> ALL = Collections.unmodifiableSet(EnumSet.allOf(Feature.class));
    public static final Set<Feature> SCHEMES = Collections.unmodifiableSet(EnumSet.range(EA07, OPENPAYGO));

    /** What the bare name of a scheme, such as {@code ea07}, stands for. */
    public static final Set<Feature> BASIC = Collections.unmodifiableSet(EnumSet.range(CREDIT, LOAD));

    private static final String WITHOUT = "no-";

    public String word() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public static Feature of(EncryptionAlgorithm cipher) {
        return cipher == EncryptionAlgorithm.EA07 ? EA07 : EA11;
    }

    /**
     * Reads what a device has, such as {@code ea11,lock-out}. The basic features come unasked, {@code all} is every
     * feature, and {@code no-NAME} takes one away.
     *
     * @throws IllegalArgumentException if a name is unknown, or none is a scheme
     */
    public static Set<Feature> supported(String list) {
        Set<Feature> has = EnumSet.copyOf(BASIC);
        Set<Feature> lacks = EnumSet.noneOf(Feature.class);
        for (String name : names(list)) {
            if (name.equals("all")) {
                has.addAll(ALL);
            } else if (name.startsWith(WITHOUT)) {
                lacks.add(named(name.substring(WITHOUT.length())));
            } else {
                has.add(named(name));
            }
        }
        has.removeAll(lacks);
        if (Collections.disjoint(has, SCHEMES)) {
            throw new IllegalArgumentException("name at least one of the schemes ea07, ea11 and openpaygo");
        }
        return Collections.unmodifiableSet(has);
    }

    /**
     * Reads a case's {@code needs}: exactly the features named, which may be none.
     *
     * @throws IllegalArgumentException if a name is unknown
     */
    public static Set<Feature> needed(String list) {
        Set<Feature> needs = EnumSet.noneOf(Feature.class);
        names(list).forEach(name -> needs.add(named(name)));
        return Collections.unmodifiableSet(needs);
    }

    /** As the {@code needs} column has them. */
    public static String words(Collection<Feature> features) {
        return features.stream().sorted().map(Feature::word).collect(joining(" "));
    }

    private static List<String> names(String list) {
        return Stream.of(list.toLowerCase(Locale.ROOT).split("[,\\s]+"))
                .filter(name -> !name.isEmpty())
                .toList();
    }

    private static Feature named(String name) {
        return ALL.stream()
                .filter(feature -> feature.word().equals(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(Texts.quote(name) + " is not a feature; they are "
                        + words(ALL).replace(" ", ", ")));
    }
}
