package org.prepago.server.verification;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The totals that one run hands to the next: those of vendors, invoice series and corrections, which are few, but each
 * the sum of a long history. Unsealed entries are counted apart, since the next run reads them again.
 */
final class CarriedTotals {
    // A kept file has these names, so a change here needs a new format for it.
    private static final Set<Total> CARRIED = EnumSet.of(
            Total.CORRECTION,
            Total.FLOAT,
            Total.FLOAT_BALANCE,
            Total.COMMISSION,
            Total.COUNTER,
            Total.INVOICE_COUNT,
            Total.INVOICE_NUMBERS);

    private final ExactTally signed = new ExactTally();
    private final ExactTally unsealed = new ExactTally();
    private String highestId = "";

    CarriedTotals() {}

    CarriedTotals(VerifiedCheckpoint since) {
        highestId = since.highestId();
        for (VerifiedCheckpoint.Sum sum : since.totals()) {
            signed.add(Total.valueOf(sum.total()), sum.amount(), sum.key().toArray(String[]::new));
        }
    }

    /** Where one entry's figures go. */
    Tally of(String change, boolean isSigned) {
        if (isSigned && change.compareTo(highestId) > 0) highestId = change;
        Tally into = isSigned ? signed : unsealed;
        return (total, amount, key) -> {
            if (CARRIED.contains(total)) into.add(total, amount, key);
        };
    }

    void addTo(Tally tally) {
        signed.addTo(tally);
        unsealed.addTo(tally);
    }

    /** Every series that has an invoice. */
    Set<String> series() {
        Set<String> series = new HashSet<>();
        addTo((total, amount, key) -> {
            if (total == Total.INVOICE_COUNT) series.add(key[0]);
        });
        return series;
    }

    String highestSignedId() {
        return highestId;
    }

    List<VerifiedCheckpoint.Sum> signedSums() {
        List<VerifiedCheckpoint.Sum> sums = new ArrayList<>();
        signed.addTo((total, amount, key) -> sums.add(new VerifiedCheckpoint.Sum(total.name(), List.of(key), amount)));
        sums.sort(Comparator.comparing(VerifiedCheckpoint.Sum::total)
                .thenComparing(sum -> sum.key().toString()));
        return sums;
    }
}
