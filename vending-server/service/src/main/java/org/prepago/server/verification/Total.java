package org.prepago.server.verification;

import java.util.List;
import org.prepago.server.audit.BadRecord;

/** A figure that both the log and a table of running totals give. Each finding takes the parts of the figure's key. */
enum Total {
    MONTH_ENERGY("the months row of account {0} for {1} does not have the energy that its invoices sold"),
    MONTH_ITEM("the months row of account {0} for {1} differs from its invoices in item {2}"),
    EARLIER_BOOKING("the earlier_bookings row of change {0} is missing, or wrong, or should not exist"),
    CORRECTION("the correction_runs row of correction {0} is missing, or is wrong about {1}"),
    FLOAT("the floats row of vendor {0} is missing, or should not exist"),
    FLOAT_BALANCE("the floats row of vendor {0} does not match the ledger"),
    COMMISSION("the floats row of vendor {0} does not match the ledger's commission"),
    COUNTER("the invoice_counters row of terminal {0} is missing, or has the wrong series, or should not exist"),
    INVOICE_COUNT("invoice series {0} does not match its row in invoice_counters"),
    INVOICE_NUMBERS("invoice series {0} has a gap"),
    OUTBOX_MESSAGE("the outbox of meter {0} lacks its row for {1}, or has one that differs from what was issued"),
    HELD("the outbox and pending_sales disagree on whether sale {0} is held back"),
    REVOKED("the outbox is wrong about whether sale {0} was reversed"),
    METER_STATE(
            "the meter_states row of meter {0} is missing, or does not say where it last went, or should not exist"),
    SIGN_IN("the meter_sign_ins row of meter {0} is missing, or does not say how it signs in, or should not exist"),
    HEAD("the outbox_heads row of meter {0} is missing, or should not exist"),
    SOLD("the outbox_heads row of meter {0} does not have the credit that was sold for it"),
    DELIVERED("the outbox of meter {0} and its outbox_heads row disagree on the credit that was delivered"),
    TAKEN_BACK("the outbox of meter {0} and its outbox_heads row disagree on the credit that was reversed"),
    KEY_STATE("the key_states row of meter {0} is missing, or does not name its newest key, or should not exist");

    private final String pattern;

    Total(String pattern) {
        this.pattern = pattern;
    }

    BadRecord differs(List<String> key) {
        return new BadRecord(pattern, key.toArray());
    }
}
