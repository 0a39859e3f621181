package org.prepago.server.sales.receipts;

import java.util.Optional;
import org.prepago.server.accounts.Language;

/** A receipt that is ready to be laid out. */
public final class Receipt {
    private final ReceiptContent.Facts facts;

    Receipt(ReceiptContent.Facts facts) {
        this.facts = facts;
    }

    public boolean isCopy() {
        return facts.copy();
    }

    /** Call this away from the database's writer, since a PDF takes milliseconds. */
    public byte[] render(Format format, Optional<Language> language) {
        return format.render(ReceiptContent.of(
                facts, language.orElse(facts.account().customer().language())));
    }
}
