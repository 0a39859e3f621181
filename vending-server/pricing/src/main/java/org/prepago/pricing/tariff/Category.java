package org.prepago.pricing.tariff;

/** Whose money a line is, for the ledger and for reports. */
public enum Category {
    /** The utility's own revenue: energy, demand, fixed charges and arrears of a minimum. */
    SERVICE,
    /** A subsidy given, which is negative, or a contribution towards one. */
    SUBSIDY,
    TAX,
    /** Collected for someone else, such as a fire brigade. */
    THIRD_PARTY,
    /** A charge for the sale itself, or for a one-off service. */
    FEE,
    /** An account's credit being spent. */
    CREDIT,
    /** An earlier debt being repaid out of a sale. No item of a tariff has this category. */
    DEBT
}
