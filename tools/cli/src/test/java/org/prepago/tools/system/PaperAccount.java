package org.prepago.tools.system;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** What an account bought in each month, and on which tariff, as a postpaid clerk would note it. Money is in cents. */
final class PaperAccount {
    record Choice(PaperTariff tariff, boolean senior) {
        String fields() {
            return "'tariff':'" + tariff.id() + "','inputs':{'senior':'" + (senior ? "yes" : "no") + "'}";
        }
    }

    /** @param began the day of its first sale, which chooses its prices */
    private record Month(LocalDate began, long wattHours) {}

    static final class Sale {
        final JsonNode reply;
        final LocalDate day;
        final long wattHours;
        final long fee;
        YearMonth month;
        boolean reversed;
        /** Its meter has been cleared or replaced since. */
        boolean cleared;

        private Sale(JsonNode reply, LocalDate day, long fee) {
            this.reply = reply;
            this.day = day;
            this.fee = fee;
            wattHours = Figures.wattHours(reply.get("kwh").asText());
            month = YearMonth.from(day);
        }

        String path() {
            return "/v1/purchases/" + reply.get("id").asText();
        }
    }

    final String id;
    final List<Sale> sales = new ArrayList<>();
    /** What the customer has handed over, less what was handed back. */
    long paid;
    /** Debts that were charged apart from any bill. */
    long otherCharges;

    private final YearMonth opened;
    private final NavigableMap<YearMonth, Choice> choices = new TreeMap<>();
    private final NavigableMap<YearMonth, Month> months = new TreeMap<>();

    PaperAccount(String id, LocalDate opened, Choice first) {
        this.id = id;
        this.opened = YearMonth.from(opened);
        choices.put(YearMonth.from(PaperTariff.FIRST_DAY), first);
    }

    String path() {
        return "/v1/accounts/" + id;
    }

    private Choice choice(YearMonth month) {
        return choices.floorEntry(month).getValue();
    }

    void changeTariff(YearMonth from, Choice choice) {
        choices.tailMap(from, true).clear();
        choices.put(from, choice);
    }

    Sale sell(JsonNode reply, LocalDate day) {
        Sale sale = new Sale(reply, day, choice(YearMonth.from(day)).tariff().fee());
        sales.add(sale);
        add(sale.month, day, sale.wattHours);
        paid += Figures.cents(reply.get("charged").asText());
        return sale;
    }

    void reverse(Sale sale) {
        sale.reversed = true;
        add(sale.month, sale.day, -sale.wattHours);
        paid -= Figures.cents(sale.reply.get("charged").asText());
    }

    /** Unless a refund took its energy, its month holds that beside the sales that can still be reversed. */
    boolean canMove(Sale sale) {
        long later = standing()
                .filter(other -> other != sale && other.month.equals(sale.month) && !other.cleared)
                .mapToLong(other -> other.wattHours)
                .sum();
        return !sale.reversed && wattHours(sale.month) - later >= sale.wattHours;
    }

    void move(Sale sale, YearMonth to) {
        if (to.equals(sale.month)) return;
        add(sale.month, sale.day, -sale.wattHours);
        LocalDate nearest = sale.day.isBefore(to.atDay(1))
                ? to.atDay(1)
                : sale.day.isAfter(to.atEndOfMonth()) ? to.atEndOfMonth() : sale.day;
        add(to, nearest, sale.wattHours);
        sale.month = to;
    }

    /** Takes the energy off the latest months. */
    void refund(long wattHours) {
        for (long left = wattHours; left > 0; ) {
            Month latest = months.lastEntry().getValue();
            long part = Math.min(left, latest.wattHours());
            add(months.lastKey(), latest.began(), -part);
            left -= part;
        }
    }

    private void add(YearMonth month, LocalDate day, long wattHours) {
        Month before = months.getOrDefault(month, new Month(day, 0));
        if (before.wattHours() + wattHours == 0) months.remove(month);
        else months.put(month, new Month(before.began(), before.wattHours() + wattHours));
    }

    Stream<Sale> standing() {
        return sales.stream().filter(sale -> !sale.reversed);
    }

    long wattHours(YearMonth month) {
        return months.containsKey(month) ? months.get(month).wattHours() : 0;
    }

    /** Each amount that is not zero, under a name such as {@code 2026-03 energy}. */
    Map<String, Long> postpaidBills() {
        Map<String, Long> amounts = new TreeMap<>();
        months.forEach((name, month) -> choice(name)
                .tariff()
                .bill(month.began(), choice(name).senior(), month.wattHours())
                .forEach((item, cents) -> amounts.put(name + " " + item, cents)));
        amounts.values().removeIf(cents -> cents == 0);
        return amounts;
    }

    long billed() {
        return postpaidBills().values().stream().reduce(0L, Long::sum);
    }

    Map<String, Long> energyByMonth() {
        Map<String, Long> energy = new TreeMap<>();
        months.forEach((name, month) -> energy.put(name.toString(), month.wattHours()));
        return energy;
    }

    long minimumsBefore(YearMonth present) {
        return Stream.iterate(opened, present::isAfter, month -> month.plusMonths(1))
                .filter(month -> !months.containsKey(month))
                .mapToLong(idle -> choice(idle).tariff().minimum(idle))
                .sum();
    }
}
