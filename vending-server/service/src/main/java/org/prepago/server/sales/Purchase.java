package org.prepago.server.sales;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.prepago.server.access.Caller;
import org.prepago.server.access.Role;
import org.prepago.server.books.Terminal;
import org.prepago.server.tokens.StoredToken;

/**
 * A sale that was made.
 *
 * @param id also that of its audit entry
 * @param invoice the invoice's number, as printed
 * @param status now
 * @param terminal where it was made
 * @param key the terminal's own reference for it
 * @param figures what it bought and charged
 * @param tokens in typing order; none once it is reversed
 * @param creditNote the number of the credit note that reversed it
 */
public record Purchase(
        String id,
        String invoice,
        SaleStatus status,
        Terminal terminal,
        String key,
        Quote figures,
        List<StoredToken> tokens,
        Optional<String> creditNote) {

    /** As a caller may see it: an auditor gets no token. */
    Purchase shownTo(Caller caller) {
        return caller.role() == Role.AUDITOR
                ? new Purchase(id, invoice, status, terminal, key, figures, List.of(), creditNote)
                : this;
    }

    /** What a webhook says of it. */
    public Map<String, String> facts() {
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put("purchase", id);
        facts.put("invoice", invoice);
        facts.put("kwh", figures.energy().toPlainString());
        facts.put("charged", figures.charged().toPlainString());
        facts.put("currency", figures.charged().currency().getCurrencyCode());
        if (!tokens.isEmpty())
            facts.put(
                    "tokens",
                    tokens.stream().map(token -> token.token().revealGrouped()).collect(Collectors.joining(" / ")));
        return facts;
    }
}
