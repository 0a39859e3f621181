package org.prepago.tools.pricing;

import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.Year;
import java.time.ZoneId;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.prepago.pricing.load.Load;
import org.prepago.pricing.load.LoadHints;
import org.prepago.pricing.load.LoadPricer;
import org.prepago.pricing.tariff.Tariff;
import org.prepago.pricing.text.NumberStyle;
import org.prepago.pricing.text.Texts;
import org.prepago.tools.cli.UsageException;
import picocli.CommandLine.Option;

/** The options that name a file of interval data, and say what it doesn't say for itself. */
final class LoadOptions {
    private static final int FIRST_YEAR = 1900;
    private static final int LAST_YEAR = 2199;

    @Option(names = "--load", paramLabel = "FILE", description = "Interval data, as CSV or Green Button XML.")
    private @Nullable Path file;

    @Option(names = "--year", paramLabel = "YEAR", description = "Dates a load that has no timestamps.")
    private @Nullable Integer year;

    @Option(names = "--zone", paramLabel = "ZONE", description = "The meter's zone, such as Europe/Vienna or -05:00.")
    private @Nullable String zone;

    @Option(names = "--unit", paramLabel = "UNIT", description = "The readings' unit: kWh, Wh, MWh, kW, W or MW.")
    private LoadHints.@Nullable Unit unit;

    @Option(names = "--step", paramLabel = "TIME", description = "How long a reading lasts, such as 15m, 1h or 1d.")
    private @Nullable String step;

    @Option(names = "--stamps", paramLabel = "start|end", description = "Which end of its interval a time marks.")
    private LoadHints.@Nullable Stamps stamps;

    @Option(names = "--column", paramLabel = "NAME", description = "The header or number of the load's column.")
    private @Nullable String column;

    @Option(names = "--date-order", paramLabel = "dmy|mdy", description = "How to read 03/04/2026 in the load.")
    private LoadHints.@Nullable DateOrder dateOrder;

    @Option(
            names = "--decimal",
            paramLabel = "point|comma",
            description = "The decimal mark of the load, or of --file.")
    private LoadHints.@Nullable Decimal decimal;

    @Option(names = "--binomial", description = "Starts a customer who can be reclassified as paying for demand.")
    private boolean binomial;

    boolean isGiven() {
        return file != null;
    }

    /** Refuses options that would otherwise be ignored. */
    void requireNone() {
        if (decimal != null) {
            throw new UsageException("--decimal applies only to --load and --file");
        }
        requireNoneButDecimal();
    }

    /** The same for a file of bills, which has a decimal mark too. */
    NumberStyle requireNoneButDecimal() {
        if (binomial
                || Stream.of(file, year, zone, unit, step, stamps, column, dateOrder)
                        .anyMatch(Objects::nonNull)) {
            throw new UsageException("the options for interval data apply only to 'price TARIFF --load FILE'");
        }
        return decimal == null ? NumberStyle.UNKNOWN : NumberStyle.named(decimal.name());
    }

    Load read() {
        if (file == null) {
            throw new UsageException("give --load, a file of interval data");
        }
        if (year != null && (year < FIRST_YEAR || year > LAST_YEAR)) {
            throw new UsageException("--year must be from " + FIRST_YEAR + " to " + LAST_YEAR);
        }
        return Load.read(
                file,
                new LoadHints()
                        .year(year == null ? null : Year.of(year))
                        .zone(zone == null ? null : zoneOf(zone))
                        .step(step == null ? null : durationOf(step))
                        .unit(unit)
                        .stamps(stamps)
                        .column(column)
                        .dateOrder(dateOrder)
                        .decimal(decimal));
    }

    LoadPricer pricer(Tariff tariff, Map<String, String> inputs, Optional<LocalDate> pricesOf) {
        LoadPricer plain = LoadPricer.on(tariff).withInputs(inputs);
        LoadPricer dated = pricesOf.map(plain::withPricesOf).orElse(plain);
        return binomial ? dated.startingBinomial() : dated;
    }

    private static ZoneId zoneOf(String name) {
        try {
            return ZoneId.of(name);
        } catch (DateTimeException unknown) {
            throw new UsageException(Texts.quote(name) + " is not a time zone such as Europe/Vienna or -05:00");
        }
    }

    private static Duration durationOf(String text) {
        if (!text.matches("\\d{1,7}[smhd]")) {
            throw new UsageException("--step " + Texts.quote(text) + " is not a time such as 30s, 15m, 1h or 1d");
        }
        return Duration.parse((text.endsWith("d") ? "P" : "PT") + text);
    }
}
