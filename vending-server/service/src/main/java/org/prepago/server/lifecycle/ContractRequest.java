package org.prepago.server.lifecycle;

import java.time.LocalDate;
import java.util.Optional;
import org.prepago.server.store.Refusal;
import org.prepago.server.store.Row;
import org.prepago.server.store.Transaction;

/**
 * A customer's request to join prepaid, or to go back to postpaid.
 *
 * @param id the change that recorded it
 * @param customer the utility's own reference
 * @param contract the one to leave; empty for a request to join
 * @param madeOn the day of the request
 * @param dueOn the last day to answer; a new customer's request has none
 * @param answeredOn empty while it is open
 * @param ground why it was refused
 * @param reason what the customer was told
 * @param today the day on which this was read
 */
public record ContractRequest(
        String id,
        String customer,
        Optional<String> contract,
        LocalDate madeOn,
        Optional<LocalDate> dueOn,
        Optional<LocalDate> answeredOn,
        Optional<String> ground,
        Optional<String> reason,
        LocalDate today) {

    static final String SELECT = "SELECT r.*, a.answered_on, a.ground, a.reason FROM contract_requests r"
            + " LEFT JOIN contract_answers a ON a.request_id = r.change_id WHERE ";

    public String kind() {
        return contract.isPresent() ? "leave" : "join";
    }

    public String status() {
        if (answeredOn.isEmpty()) return isLate() ? "overdue" : "open";
        return isAccepted() ? "accepted" : "refused";
    }

    /** Whether its deadline passed with no answer. */
    public boolean isLate() {
        return dueOn.filter(answeredOn.orElse(today)::isAfter).isPresent();
    }

    boolean isAccepted() {
        return answeredOn.isPresent() && ground.isEmpty();
    }

    static ContractRequest get(Transaction tx, String id, LocalDate today) {
        return tx.first(SELECT + "r.change_id = ?", row -> read(row, today), id)
                .orElseThrow(() -> Refusal.notFound("request", id));
    }

    static ContractRequest read(Row row, LocalDate today) {
        return new ContractRequest(
                row.text("change_id"),
                row.text("customer"),
                row.optionalText("contract_id"),
                LocalDate.parse(row.text("made_on")),
                row.optionalText("due_on").map(LocalDate::parse),
                row.optionalText("answered_on").map(LocalDate::parse),
                row.optionalText("ground"),
                row.optionalText("reason"),
                today);
    }
}
