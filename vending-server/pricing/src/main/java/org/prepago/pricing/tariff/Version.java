package org.prepago.pricing.tariff;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.prepago.pricing.money.Energy;
import org.prepago.pricing.money.Money;

/**
 * One dated set of prices, as its file gives it.
 *
 * @param order the items' places, each after those that it reads
 */
record Version(
        LocalDate from,
        Optional<LocalDate> until,
        List<Item> items,
        List<Integer> order,
        SaleTerms sale,
        Optional<LateInterest> lateInterest,
        Provenance provenance) {
    /** The minimum recharge is an amount, or the cost of some energy at the first price; the other is zero. */
    record SaleTerms(Money fee, Money minimumRecharge, Energy minimumRechargeEnergy) {}

    boolean pricesLike(Version other) {
        return sale.equals(other.sale)
                && lateInterest.equals(other.lateInterest)
                && items.size() == other.items.size()
                && IntStream.range(0, items.size()).allMatch(i -> items.get(i).pricesLike(other.items.get(i)));
    }
}
