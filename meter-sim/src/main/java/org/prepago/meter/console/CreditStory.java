package org.prepago.meter.console;

import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.prepago.meter.firmware.Draws;
import org.prepago.meter.firmware.Money;
import org.prepago.meter.firmware.Readout;
import org.prepago.meter.firmware.Settings;
import org.prepago.meter.firmware.Supply;
import org.prepago.meter.loads.Premises;

/** Where the credit came from and went over a span. Each way of dividing it adds up to the whole, in the credit's units. */
final class CreditStory implements Timeline.Visitor {
    private static final String EXPORT = "export, taken for reverse flow";

    private final Map<String, Use> byLoad = new TreeMap<>();
    private final Map<String, Use> byRate = new TreeMap<>();
    private Readout.@Nullable Accounts opening;
    private long accepted;
    private long netted;
    private long used;
    private long standing;
    private long cleared;
    private long lost;
    private long regained;

    private record Use(long credit, long millijoules) {
        Use plus(Use more) {
            return new Use(credit + more.credit, millijoules + more.millijoules);
        }
    }

    @Override
    public void visit(Readout before, Readout after, Premises premises) {
        Readout.Accounts was = before.accounts();
        Readout.Accounts is = after.accounts();
        opening = opening == null ? was : opening;
        if (is.accepted() < was.accepted()
                || is.netted() < was.netted()
                || is.used() < was.used()
                || is.standing() < was.standing()) {
            // No sound meter's accounts go back: a faulty image wiped them, or a worn flash forgot them.
            lost += Math.max(was.balance() - is.balance(), 0);
            regained += Math.max(is.balance() - was.balance(), 0);
            return;
        }
        accepted += is.accepted() - was.accepted();
        netted += is.netted() - was.netted();
        standing += is.standing() - was.standing();
        cleared += is.cleared() - was.cleared();
        Use use = new Use(is.used() - was.used(), after.consumed() - before.consumed());
        used += use.credit();
        if (use.millijoules() > 0) {
            byRate.merge("rate " + before.rate(), use, Use::plus);
            share(use, before, premises);
        }
    }

    void tell(Readout now, Reply reply) {
        Settings settings = now.settings();
        long closing = now.accounts().balance();
        Map<String, Object> story = new LinkedHashMap<>();
        line(story, reply, settings, "opening", "  credit at the start", opening == null ? closing : opening.balance());
        line(story, reply, settings, "accepted", "+ tokens", accepted);
        optionalLine(story, reply, settings, "netted", "+ export", netted);
        line(story, reply, settings, "consumed", "- energy", used);
        parts(story, reply, settings, "by_load", byLoad);
        parts(story, reply, settings, "by_rate", byRate);
        optionalLine(story, reply, settings, "standing", "- standing charges", standing);
        optionalLine(story, reply, settings, "cleared", "- cleared by tokens", cleared);
        optionalLine(story, reply, settings, "lost", "- lost by a fault", lost);
        optionalLine(story, reply, settings, "regained", "+ regained by a fault", regained);
        line(story, reply, settings, "closing", "= credit now", closing);
        reply.put("why", story);
    }

    /** By what each circuit drew, so that what the panels covered, or the meter misread, falls on all alike. */
    private void share(Use use, Readout meter, Premises premises) {
        Map<String, Long> draws = new LinkedHashMap<>();
        for (Premises.Circuit circuit : premises.circuits()) {
            draws.merge(circuit.name(), liveDraw(circuit, meter), Long::sum);
        }
        long left = draws.values().stream().mapToLong(Long::longValue).sum();
        if (left == 0 || meter.meetsExportAsTamper()) {
            byLoad.merge(EXPORT, use, Use::plus);
            return;
        }
        Use rest = use;
        for (Map.Entry<String, Long> draw : draws.entrySet()) {
            if (draw.getValue() > 0) {
                Use part = new Use(
                        part(rest.credit(), draw.getValue(), left), part(rest.millijoules(), draw.getValue(), left));
                byLoad.merge(draw.getKey(), part, Use::plus);
                rest = new Use(rest.credit() - part.credit(), rest.millijoules() - part.millijoules());
                left -= draw.getValue();
            }
        }
    }

    private static long liveDraw(Premises.Circuit circuit, Readout meter) {
        Supply supply = meter.conditions().supply();
        int phases = meter.settings().phases();
        long whole = Draws.drawOf(circuit, meter.time().toEpochMilli(), supply).milliwatts();
        long live = 0;
        for (int phase = 1; phase <= phases; phase++) {
            live += supply.isLost(phase) ? 0 : circuit.shareOf(whole, phase, phases);
        }
        return live;
    }

    private static long part(long whole, long share, long of) {
        return BigInteger.valueOf(whole)
                .multiply(BigInteger.valueOf(share))
                .divide(BigInteger.valueOf(of))
                .longValueExact();
    }

    private static void parts(
            Map<String, Object> story, Reply reply, Settings settings, String field, Map<String, Use> uses) {
        Map<String, String> amounts = new LinkedHashMap<>();
        String heading = field.replace('_', ' ');
        List<Map.Entry<String, Use>> largestFirst = uses.entrySet().stream()
                .sorted((one, other) ->
                        Long.compare(other.getValue().credit(), one.getValue().credit()))
                .toList();
        for (Map.Entry<String, Use> use : largestFirst) {
            amounts.put(use.getKey(), amount(settings, use.getValue().credit()));
            String energy = settings.currency().isEmpty()
                    ? ""
                    : " for " + Reports.kwh(use.getValue().millijoules()) + " kWh";
            reply.say(String.format(
                    Locale.ROOT,
                    "    %-8s %-30s %s%s",
                    heading,
                    use.getKey(),
                    settings.told(use.getValue().credit()),
                    energy));
            heading = "";
        }
        story.put(field, amounts);
    }

    private static void optionalLine(
            Map<String, Object> story, Reply reply, Settings settings, String field, String label, long credit) {
        story.put(field, amount(settings, credit));
        if (credit != 0) {
            line(story, reply, settings, field, label, credit);
        }
    }

    private static void line(
            Map<String, Object> story, Reply reply, Settings settings, String field, String label, long credit) {
        story.put(field, amount(settings, credit));
        reply.say(String.format(Locale.ROOT, "%-24s %s", label, settings.told(credit)));
    }

    private static String amount(Settings settings, long credit) {
        return settings.currency().isEmpty()
                ? Reports.kwh(credit)
                : Money.of(credit).toPlainString();
    }
}
