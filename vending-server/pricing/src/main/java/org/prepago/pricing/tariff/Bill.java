package org.prepago.pricing.tariff;

import java.util.List;
import java.util.function.Supplier;
import org.prepago.pricing.money.Money;

/** A postpaid bill. Its total is the sum of its lines. */
public final class Bill {
    private final List<Line> lines;
    private final Money total;
    private final List<Flag> flags;
    private final Supplier<List<Working>> working;

    /** Something that the utility should know and that adds no line, such as demand above the contract. */
    public record Flag(String name, String message) {}

    Bill(List<Line> lines, Money total, List<Flag> flags, Supplier<List<Working>> working) {
        this.lines = lines;
        this.total = total;
        this.flags = flags;
        this.working = working;
    }

    /** One line for each of the tariff's items, in invoice order, zeros included. */
    public List<Line> lines() {
        return lines;
    }

    public Money total() {
        return total;
    }

    public List<Flag> flags() {
        return flags;
    }

    /** Each line's quantities, rates and legal source, in the order of {@link #lines()}. */
    public List<Working> explain() {
        return working.get();
    }

    @Override
    public String toString() {
        return total + " " + lines;
    }
}
