package org.prepago.server.sales;

import java.util.Locale;
import java.util.Optional;
import org.prepago.server.store.Json;
import org.prepago.server.store.Row;

/**
 * Why months are re-priced.
 *
 * @param id that of the reversed or moved sale, of the change of tariff, of the correction, or of the move
 */
public record Cause(Kind kind, String id, Optional<String> reason) {
    /** What can make a month's bill wrong. */
    public enum Kind {
        REVERSAL,
        TARIFF_CHANGE,
        TARIFF_CORRECTION,
        MONTH_CHANGE,
        LENT_ENERGY;

        public String word() {
            return Json.word(this);
        }

        boolean namesSale() {
            return this == REVERSAL || this == MONTH_CHANGE;
        }
    }

    static Cause read(Row row) {
        return new Cause(
                Kind.valueOf(row.text("cause").toUpperCase(Locale.ROOT).replace('-', '_')),
                row.text("cause_id"),
                row.optionalText("reason"));
    }
}
