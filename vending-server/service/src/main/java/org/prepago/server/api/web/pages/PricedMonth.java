package org.prepago.server.api.web.pages;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.prepago.pricing.money.Energy;
import org.prepago.pricing.tariff.Bill;
import org.prepago.pricing.tariff.Prices;
import org.prepago.pricing.tariff.TariffException;
import org.prepago.server.api.web.site.Chart;
import org.prepago.server.api.web.site.Phrases;
import org.prepago.server.reports.PriceCurve;

/**
 * A bill, and how it would change with the energy.
 *
 * @param varied the input along the chart's bottom; empty, as the chart is, if the bill has no energy to vary
 */
public record PricedMonth(Bill bill, String varied, Chart chart, List<PriceCurve.Jump> jumps) {
    private static final long LEAST_RANGE_KWH = 300;
    private static final long MOST_KWH = 1_000_000_000;

    static PricedMonth of(Prices prices, Map<String, String> inputs, Bill bill, Phrases t) {
        Chart chart = new Chart(
                t, Chart.Style.AREA, Chart.Axis.KWH, bill.total().currency().getCurrencyCode());
        PricedMonth noCurve = new PricedMonth(bill, "", chart, List.of());
        Optional<String> varied =
                Stream.of("kwh", "kwh_peak").filter(inputs::containsKey).findFirst();
        if (varied.isEmpty()) return noCurve;
        BigDecimal kwh = new BigDecimal(inputs.get(varied.get()));
        if (kwh.longValue() > MOST_KWH) return noCurve;
        long range = Math.max(LEAST_RANGE_KWH, (2 * kwh.longValue() + 99) / 100 * 100);
        PriceCurve curve;
        try {
            curve = new PriceCurve(prices, inputs, varied.get(), Energy.ofKwh(BigDecimal.valueOf(range)));
        } catch (TariffException outsideItsRange) {
            return noCurve;
        }
        curve.points().forEach((energy, total) -> chart.add(energy.toKwh(), total.toBigDecimal()));
        for (PriceCurve.Jump jump : curve.jumps()) {
            String rise = (jump.after().compareTo(jump.before()) > 0 ? "+" : "")
                    + t.money(jump.after().minus(jump.before()));
            chart.mark(jump.energy().toKwh(), jump.after().toBigDecimal(), rise, true);
        }
        chart.mark(kwh, bill.total().toBigDecimal(), t.money(bill.total()), false);
        return new PricedMonth(bill, varied.get(), chart, curve.jumps());
    }
}
