package org.prepago.tools.rig.replay;

import java.util.Map;
import org.prepago.pricing.regulation.Calculations;
import org.prepago.pricing.tariff.Bill;
import org.prepago.pricing.text.Pairs;
import org.prepago.pricing.text.Texts;

/** Rows that each hold a postpaid bill or a regulatory calculation. */
final class PriceCases {
    private PriceCases() {}

    static void bill(Case row, ReplayTarget target) {
        Bill bill = target.tariffs().apply(row.text("tariff")).bill(row.date("date"), row.pairs("inputs"));
        row.expect("total", row.number("total"), bill.total().toPlainString());
    }

    static void calculation(Case row, ReplayTarget target) {
        Map<String, String> actual = Calculations.find(row.word("calc"))
                .orElseThrow(
                        () -> new IllegalArgumentException(Texts.quote(row.text("calc")) + " is not a calculation"))
                .run(Pairs.parse(row.text("inputs")), target.tariffs())
                .outputs();
        Map<String, String> expected = Pairs.parse(row.text("outputs"));
        if (expected.isEmpty()) {
            row.fail("outputs is empty, so there is nothing to check");
        }
        expected.forEach((name, value) -> row.expect(name, value, actual.getOrDefault(name, "")));
    }
}
