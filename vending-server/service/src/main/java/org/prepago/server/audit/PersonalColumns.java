package org.prepago.server.audit;

import java.util.List;
import java.util.Set;

/** Tells by their names which columns are personal, so that a new table's typed reason is salted and erased unasked. */
final class PersonalColumns {
    private static final Set<String> TEXTS = Set.of(
            "#name",
            "#address",
            "#phone",
            "#tax_id",
            "#reference",
            "#customer",
            "#reason",
            "#evidence",
            "#note",
            "#report");
    private static final Set<String> LEAD_TO_A_CUSTOMER =
            Set.of("account_id", "sale_id", "credit_id", "charge_id", "meter", "request_id", "#customer");

    private PersonalColumns() {}

    /** @param marked a table's columns, as {@link AuditedTable} defines them */
    static List<String> of(String table, List<String> marked) {
        if (!table.equals("service_points") && marked.stream().noneMatch(LEAD_TO_A_CUSTOMER::contains))
            return List.of();
        return marked.stream()
                .filter(TEXTS::contains)
                .map(column -> column.substring(1))
                .toList();
    }
}
