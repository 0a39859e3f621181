package org.prepago.tools.lab.simulation;

import java.util.Locale;

/** What must hold in every run. */
enum Invariant {
    PREPAID_EQUALS_POSTPAID,
    PAID_ONCE_CREDITED_ONCE,
    ENERGY_IS_CONSERVED,
    MONEY_IS_CONSERVED,
    HISTORY_CAN_BE_PROVED,
    DOCUMENTS_NEVER_CHANGE,
    /** Once the faults stop, every request is answered, and every command has been obeyed once and in order. */
    EVERYTHING_ARRIVES,
    /** Nothing throws but a refusal, or the fault that was injected. */
    NO_INTERNAL_ERROR;

    /** @param finding a format for the values */
    void require(boolean holds, String finding, Object... values) {
        if (!holds) throw broken(finding, values);
    }

    Violation broken(String finding, Object... values) {
        return new Violation(this, String.format(Locale.ROOT, finding, values));
    }
}
