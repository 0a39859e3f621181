package org.prepago.server.audit;

/** The record of whose data was erased, when and by whom. */
public final class Erasures {
    private Erasures() {}

    public static void add(Change change, String customer, String actor) {
        change.add(AuditedTable.ERASURES
                .row()
                .set("customer_id", customer)
                .set("at", change.at())
                .set("actor", actor));
        change.tx().leaveNoOldCopies();
    }
}
