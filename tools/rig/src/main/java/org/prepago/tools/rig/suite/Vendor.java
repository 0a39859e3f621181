package org.prepago.tools.rig.suite;

/** Begins sequences under one scheme, each on a meter with a new key, and makes tokens for the latest of them. */
interface Vendor {
    String GOOD = "a good token that is refused";

    /**
     * @param variant what tells it from the rule's other sequences, or empty
     * @param settings such as {@code register_kwh=50}
     */
    Sequence begin(Rule rule, String variant, String... settings);

    /** The next token that adds this many tenths of a kWh, up to 995. */
    String credit(int tenths);

    /** A token of the right length that fails its check. */
    String wrong();

    /** Begins a sequence whose first row buys some credit. */
    default Sequence beginWith(int tenths, Rule rule, String variant, String... settings) {
        return begin(rule, variant, settings).adds(credit(tenths), tenths, GOOD);
    }

    static String name(Rule rule, String variant) {
        return variant.isEmpty() ? rule.id() : rule.id() + "-" + variant;
    }

    static String words(String... settings) {
        return settings.length == 0 ? "" : "setting." + String.join(" setting.", settings);
    }
}
