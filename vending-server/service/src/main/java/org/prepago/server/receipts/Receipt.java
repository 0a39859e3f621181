package org.prepago.server.receipts;

import java.util.Optional;
import org.prepago.server.customers.Language;

/** A receipt that is ready to be laid out. */
public final class Receipt {
    private final Wording.Facts facts;

    Receipt(Wording.Facts facts) {
        this.facts = facts;
    }

    public boolean isCopy() {
        return facts.copy();
    }

    /** Call this away from the database's writer, since a PDF takes milliseconds. */
    public byte[] render(Format format, Optional<Language> language) {
        return format.render(
                Wording.of(facts, language.orElse(facts.account().customer().language())));
    }
}
