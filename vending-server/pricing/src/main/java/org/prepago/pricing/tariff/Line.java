package org.prepago.pricing.tariff;

import org.prepago.pricing.money.Money;

/** One line of a bill or of a sale's invoice. */
public record Line(String item, Money amount, Category category) {
    /** The names of the lines that a sale may add to its tariff's items. No tariff may use them. */
    public static final String TRANSACTION_FEE = "transaction_fee";

    public static final String MINIMUM_ARREARS = "minimum_arrears";
    public static final String DEBT_RECOVERY = "debt_recovery";
    public static final String CREDIT = "credit";
}
