package org.prepago.pricing.tariff;

import java.util.List;

/** How a tariff is sold prepaid. */
public final class PrepaidPolicy {
    private final boolean cutsOnlyWhenEmpty;
    private final boolean accumulatesMinimum;
    private final boolean creditsSurplus;
    private final List<String> fixedItems;

    PrepaidPolicy(
            boolean cutsOnlyWhenEmpty, boolean accumulatesMinimum, boolean creditsSurplus, List<String> fixedItems) {
        this.cutsOnlyWhenEmpty = cutsOnlyWhenEmpty;
        this.accumulatesMinimum = accumulatesMinimum;
        this.creditsSurplus = creditsSurplus;
        this.fixedItems = List.copyOf(fixedItems);
    }

    /** Whether the supply may be cut for no other reason than that the energy has run out. */
    public boolean cutsOnlyWhenEmpty() {
        return cutsOnlyWhenEmpty;
    }

    /** Whether a month with no sale still owes its bill for 0 kWh. */
    public boolean accumulatesMinimum() {
        return accumulatesMinimum;
    }

    /** Whether each month is compared with its postpaid bill, and a surplus becomes credit. */
    public boolean creditsSurplus() {
        return creditsSurplus;
    }

    /** The items that a sale reports as buying no energy. With none, that is the first sale's bill for 0 kWh. */
    public List<String> fixedItems() {
        return fixedItems;
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof PrepaidPolicy that
                && cutsOnlyWhenEmpty == that.cutsOnlyWhenEmpty
                && accumulatesMinimum == that.accumulatesMinimum
                && creditsSurplus == that.creditsSurplus
                && fixedItems.equals(that.fixedItems);
    }

    @Override
    public int hashCode() {
        return List.of(cutsOnlyWhenEmpty, accumulatesMinimum, creditsSurplus, fixedItems)
                .hashCode();
    }
}
