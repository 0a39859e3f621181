package org.prepago.pricing.tariff;

/** One named line of a version's bills. */
record Item(String name, String title, Category category, Charge charge, Provenance provenance) {
    boolean pricesLike(Item other) {
        return name.equals(other.name) && category == other.category && charge.equals(other.charge);
    }
}
