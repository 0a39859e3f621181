package org.prepago.pricing.tariff;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Currency;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.prepago.pricing.money.Money;

/** An evaluation that writes down its working. */
final class Explanation extends Evaluation {
    private final List<Item> items;
    private final Currency currency;
    private final Working[] workings;
    private final List<Working.Term> terms = new ArrayList<>();
    private final List<String> reasons = new ArrayList<>();

    Explanation(@Nullable BigDecimal[] values, Currency currency, List<Item> items) {
        super(values, currency, items.size());
        this.items = items;
        this.currency = currency;
        this.workings = new Working[items.size()];
    }

    List<Working> workings() {
        return List.of(workings);
    }

    @Override
    BigDecimal settle(int place, BigDecimal amount) {
        BigDecimal settled = super.settle(place, amount);
        Item item = items.get(place);
        Line line = new Line(item.name(), Money.rounded(settled, currency), item.category());
        workings[place] = new Working(line, item.title(), terms, reasons, item.provenance());
        terms.clear();
        reasons.clear();
        return settled;
    }

    @Override
    boolean explains() {
        return true;
    }

    @Override
    void term(String what, BigDecimal quantity, String unit, BigDecimal rate) {
        terms.add(new Working.Term(what, quantity, unit, rate, quantity.multiply(rate)));
    }

    @Override
    void reason(String reason) {
        reasons.add(reason);
    }
}
