package org.prepago.server.reports;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.prepago.pricing.money.Energy;
import org.prepago.pricing.money.Money;
import org.prepago.pricing.tariff.Bill;
import org.prepago.pricing.tariff.BillCurve;
import org.prepago.pricing.tariff.Prices;

/** A month's bill against its energy, with a point on each side of every jump. */
public final class PriceCurve {
    private static final int SAMPLES = 200;
    private static final long STEP = BillCurve.STEP.wattHours();

    private final Prices prices;
    private final Map<String, String> inputs;
    private final String varied;
    private final NavigableMap<Energy, Money> points = new TreeMap<>();
    private final List<Jump> jumps = new ArrayList<>();

    /** The bill is {@code before} at this energy, and {@code after} a tenth of a kWh later. */
    public record Jump(Energy energy, Money before, Money after) {}

    /**
     * @param inputs the tariff's other inputs, which stay as they are
     * @param input the one that varies, from zero to {@code most}
     */
    public PriceCurve(Prices prices, Map<String, String> inputs, String input, Energy most) {
        this.prices = prices;
        this.inputs = new HashMap<>(inputs);
        this.varied = input;
        long stride = Math.max(1, most.wattHours() / STEP / SAMPLES);
        for (long step = 0; step * STEP <= most.wattHours(); step += stride) {
            plot(step);
            if (step > 0) lookBetween(step - stride, step);
        }
    }

    public NavigableMap<Energy, Money> points() {
        return points;
    }

    public List<Jump> jumps() {
        return jumps;
    }

    /** Halves the range towards its steepest step, which is a jump if neither rounding nor its neighbours' price explains it. */
    private void lookBetween(long first, long last) {
        long low = first;
        long high = last;
        while (high - low > 1) {
            long middle = (low + high) / 2;
            if (rise(low, middle) * (high - middle) >= rise(middle, high) * (middle - low)) high = middle;
            else low = middle;
        }
        long usual = Math.max(low == 0 ? 0 : rise(low - 1, low), rise(high, high + 1));
        if (rise(low, high) > 2 * usual + bill(low).lines().size())
            jumps.add(new Jump(new Energy(low * STEP), plot(low), plot(high)));
    }

    private long rise(long from, long to) {
        return Math.abs(bill(to).total().minus(bill(from).total()).minor());
    }

    private Money plot(long step) {
        return points.computeIfAbsent(
                new Energy(step * STEP), energy -> bill(step).total());
    }

    private Bill bill(long step) {
        inputs.put(varied, new Energy(step * STEP).toPlainString());
        return prices.bill(inputs);
    }
}
