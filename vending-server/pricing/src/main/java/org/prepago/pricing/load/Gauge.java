package org.prepago.pricing.load;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.prepago.pricing.tariff.Input;
import org.prepago.pricing.tariff.Measure;
import org.prepago.pricing.tariff.Tariff;
import org.prepago.pricing.tariff.TariffCalendar;

/** Reads one of a tariff's inputs from a month's usage. */
final class Gauge {
    private final Input input;
    private final Measure measure;
    private final int[] slots;

    private Gauge(Input input, Measure measure, TariffCalendar calendar) {
        this.input = input;
        this.measure = measure;
        this.slots = slotsIn(calendar, measure.periods());
    }

    /** One for each input that readings give, in the tariff's order. */
    static List<Gauge> of(Tariff tariff) {
        List<Gauge> gauges = new ArrayList<>();
        for (Input input : tariff.inputs()) {
            input.measure().ifPresent(measure -> gauges.add(new Gauge(input, measure, tariff.calendar())));
        }
        return gauges;
    }

    /** The calendar's slots that lie in any of these periods; none means all the time. */
    static int[] slotsIn(TariffCalendar calendar, List<String> periods) {
        List<Set<String>> all = calendar.slots();
        int[] slots = new int[all.size()];
        int count = 0;
        for (int slot = 0; slot < slots.length; slot++) {
            boolean counts = periods.isEmpty();
            for (String period : periods) {
                counts |= all.get(slot).contains(period);
            }
            if (counts) slots[count++] = slot;
        }
        return Arrays.copyOf(slots, count);
    }

    Input input() {
        return input;
    }

    Measure measure() {
        return measure;
    }

    BigDecimal read(MonthUsage month) {
        return switch (measure.kind()) {
            case ENERGY -> month.kwh(slots);
            case EXPORT -> month.exportedKwh(slots);
            case DEMAND -> month.kw(slots);
            case DAYS -> BigDecimal.valueOf(month.month().lengthOfMonth());
            case MONTH -> BigDecimal.valueOf(month.month().getMonthValue());
            case BILLED_THIS_YEAR -> BigDecimal.ZERO;
        };
    }
}
