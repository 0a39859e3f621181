package org.prepago.pricing.load;

import java.io.Reader;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.prepago.pricing.load.LoadHints.Unit;
import org.prepago.pricing.text.Numbers;
import org.prepago.pricing.text.TextException;
import org.prepago.pricing.text.Texts;

/** Reads a Green Button feed (NAESB REQ.21, ESPI): its electricity drawn and sent, and its local time. */
final class GreenButton {
    private static final Map<String, Unit> UNITS = Map.of("72", Unit.WH, "38", Unit.W);
    private static final String FORWARD = "1";
    private static final String REVERSE = "19";
    private static final Set<String> RUNNING_TOTALS = Set.of("1", "2", "3", "9");
    private static final int MOST_OFFSET = 16 * 3600;
    private static final long MOST_SECONDS = 10_000_000_000L;

    private final List<FeedEntry> types;
    private final List<FeedEntry> meters;
    private final Optional<FeedClock> clock;
    private final LoadHints hints;
    private final Warnings warnings = new Warnings();

    private GreenButton(List<FeedEntry> entries, LoadHints hints) {
        this.types = only(entries, "ReadingType");
        this.meters = only(entries, "MeterReading");
        this.clock = only(entries, "LocalTimeParameters").stream().findFirst().map(GreenButton::clock);
        this.hints = hints;
    }

    static Load read(Reader text, LoadHints hints) {
        List<FeedEntry> entries = FeedEntry.readAll(text);
        List<FeedEntry> blocks =
                entries.stream().filter(entry -> !entry.readings().isEmpty()).toList();
        if (blocks.isEmpty()) {
            throw new TextException("it is XML, but not a Green Button feed: it holds no IntervalReading");
        }
        return new GreenButton(entries, hints).load(blocks);
    }

    private Load load(List<FeedEntry> blocks) {
        Map<FeedEntry, FeedEntry> typeByBlock = new LinkedHashMap<>();
        blocks.forEach(block -> typeByBlock.put(block, typeOf(block)));
        boolean hasEnergy = typeByBlock.values().stream()
                .anyMatch(type -> type.field("uom", "").equals("72"));
        SeriesBuilder delivered = new SeriesBuilder();
        SeriesBuilder received = new SeriesBuilder();
        typeByBlock.forEach((block, type) -> {
            Optional<String> why = whyLeftOut(type, hasEnergy);
            why.ifPresent(reason -> warnings.add("readings " + reason + " are left out"));
            if (why.isEmpty()) {
                SeriesBuilder series = type.field("flowDirection", "").equals(REVERSE) ? received : delivered;
                block.readings().forEach(reading -> add(series, reading, type));
            }
        });
        if (typeByBlock.values().stream()
                .allMatch(type -> whyLeftOut(type, hasEnergy).isPresent())) {
            throw new TextException("it holds no electricity drawn or sent: " + String.join("; ", warnings.toList()));
        }
        if (clock.isEmpty() && hints.zone().isEmpty()) {
            warnings.add("the feed gives no local time, so a tariff with no zone of its own follows UTC; give --zone");
        }
        return new Load(delivered.build(warnings, ""), received.build(warnings, "export "), true, warnings);
    }

    private static Optional<String> whyLeftOut(FeedEntry type, boolean hasEnergy) {
        String unit = type.field("uom", "");
        String flow = type.field("flowDirection", FORWARD);
        if (!UNITS.containsKey(unit) || (hasEnergy && UNITS.get(unit) == Unit.W)) {
            return Optional.of("in the unit " + Texts.quote(unit) + ", which is not Wh (72),");
        }
        if (!Set.of("0", "1", "2").contains(type.field("commodity", "1"))) {
            return Optional.of("of a commodity other than electricity");
        }
        if (RUNNING_TOTALS.contains(type.field("accumulationBehaviour", ""))) {
            return Optional.of("that are running totals");
        }
        return Set.of("0", FORWARD, REVERSE).contains(flow)
                ? Optional.empty()
                : Optional.of("with flowDirection " + Texts.quote(flow) + ", neither forward (1) nor reverse (19),");
    }

    /** A block links up to a MeterReading, which links to its ReadingType. */
    private FeedEntry typeOf(FeedEntry block) {
        if (types.size() == 1) {
            return types.get(0);
        }
        return meters.stream()
                .filter(meter -> !Collections.disjoint(meter.links("related"), block.links("up"))
                        || meter.links("self").stream()
                                .anyMatch(parent ->
                                        block.links("self").stream().anyMatch(self -> self.startsWith(parent + "/"))))
                .flatMap(meter -> types.stream()
                        .filter(type -> !Collections.disjoint(meter.links("related"), type.links("self"))))
                .findFirst()
                .orElseThrow(() ->
                        new TextException("line " + block.readings().get(0).line()
                                + ": these readings are linked to no ReadingType, so their unit is unknown"));
    }

    private void add(SeriesBuilder series, FeedEntry.Reading reading, FeedEntry type) {
        if (reading.value().isEmpty()) {
            warnings.add("missing readings", "line " + reading.line() + " has no reading");
            return;
        }
        try {
            long start = whole("start", reading.start(), MOST_SECONDS);
            String duration = reading.duration().isEmpty() ? type.field("intervalLength", "") : reading.duration();
            int seconds = (int) whole("duration", duration, SeriesBuilder.LONGEST_SECONDS);
            int power = (int) whole("powerOfTenMultiplier", type.field("powerOfTenMultiplier", "0"), 12);
            BigDecimal value = Numbers.plain(reading.value()).scaleByPowerOfTen(power);
            Unit unit = UNITS.getOrDefault(type.field("uom", ""), Unit.WH);
            series.add(reading.line(), start, offsetAt(start), seconds, Millijoules.of(value, unit, seconds));
        } catch (TextException problem) {
            throw new TextException("line " + reading.line() + ": " + problem.getMessage());
        }
    }

    private int offsetAt(long start) {
        return hints.zone()
                .map(zone ->
                        zone.getRules().getOffset(Instant.ofEpochSecond(start)).getTotalSeconds())
                .or(() -> clock.map(own -> own.offsetAt(start)))
                .orElse(0);
    }

    private static FeedClock clock(FeedEntry entry) {
        return new FeedClock(
                (int) whole("tzOffset", entry.field("tzOffset", "0"), MOST_OFFSET),
                (int) whole("dstOffset", entry.field("dstOffset", "0"), 2 * 3600),
                rule(entry, "dstStartRule"),
                rule(entry, "dstEndRule"));
    }

    private static long rule(FeedEntry entry, String name) {
        String digits = entry.field(name, "");
        if (!digits.matches("\\p{XDigit}{0,8}")) {
            throw new TextException(name + " " + Texts.quote(digits) + " is not eight hexadecimal digits");
        }
        return digits.isEmpty() ? FeedClock.NO_RULE : Long.parseLong(digits, 16);
    }

    private static long whole(String name, String text, long most) {
        if (!text.matches("[-+]?\\d{1,18}") || Math.abs(Long.parseLong(text)) > most) {
            throw new TextException(name + " " + Texts.quote(text) + " is not a whole number up to " + most);
        }
        return Long.parseLong(text);
    }

    private static List<FeedEntry> only(List<FeedEntry> entries, String resource) {
        return entries.stream()
                .filter(entry -> entry.resource().equals(resource))
                .toList();
    }
}
