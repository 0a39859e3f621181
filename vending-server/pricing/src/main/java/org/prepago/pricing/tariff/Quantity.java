package org.prepago.pricing.tariff;

import java.util.List;

/** An input or a total of inputs, resolved to its place among a bill's values. */
record Quantity(String name, int slot, String unit, List<String> choices) {
    // The slot is left out, so that a file which gains an input still compares equal elsewhere.
    @Override
    public boolean equals(Object other) {
        return other instanceof Quantity that && name.equals(that.name) && choices.equals(that.choices);
    }

    @Override
    public int hashCode() {
        return name.hashCode();
    }
}
