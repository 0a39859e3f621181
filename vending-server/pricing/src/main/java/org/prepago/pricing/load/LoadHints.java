package org.prepago.pricing.load;

import java.time.Duration;
import java.time.Year;
import java.time.ZoneId;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.prepago.pricing.text.NumberStyle;

/** What a file of interval data doesn't say for itself. Each hint is optional, and wins over the file's header. */
public final class LoadHints {
    Optional<ZoneId> zone = Optional.empty();
    Optional<Year> year = Optional.empty();
    Optional<Duration> step = Optional.empty();
    Optional<Unit> unit = Optional.empty();
    Optional<Stamps> stamps = Optional.empty();
    Optional<DateOrder> dateOrder = Optional.empty();
    Optional<Decimal> decimal = Optional.empty();
    Optional<String> column = Optional.empty();
    Optional<String> exportColumn = Optional.empty();
    boolean generation;
    Optional<String> timeColumn = Optional.empty();
    Optional<String> endColumn = Optional.empty();
    Optional<String> directionColumn = Optional.empty();
    Optional<String> importLabel = Optional.empty();
    Optional<String> exportLabel = Optional.empty();
    Optional<Boolean> runningTotals = Optional.empty();
    Optional<String> usagePoint = Optional.empty();
    Optional<Duplicates> duplicates = Optional.empty();

    /** The energy in each interval, or its mean power. */
    public enum Unit {
        WH,
        KWH,
        MWH,
        W,
        KW,
        MW
    }

    /** Which end of its interval a single timestamp marks. */
    public enum Stamps {
        START,
        END
    }

    /** How to read 03/04/2026. */
    public enum DateOrder {
        DMY,
        MDY
    }

    /** How to read 1,234. */
    public enum Decimal {
        POINT,
        COMMA
    }

    /** What to count where two readings are for the same time. */
    public enum Duplicates {
        FIRST,
        LAST,
        SUM
    }

    /** The zone of the clock that the meter keeps. */
    public LoadHints zone(@Nullable ZoneId value) {
        zone = Optional.ofNullable(value);
        return this;
    }

    /** Dates a file that has no timestamps, from 1 January. */
    public LoadHints year(@Nullable Year value) {
        year = Optional.ofNullable(value);
        return this;
    }

    public LoadHints step(@Nullable Duration value) {
        if (value != null && (value.toSeconds() < 1 || value.toSeconds() > SeriesBuilder.LONGEST_SECONDS)) {
            throw new LoadException("a step must be from one second to 62 days");
        }
        step = Optional.ofNullable(value);
        return this;
    }

    public LoadHints unit(@Nullable Unit value) {
        unit = Optional.ofNullable(value);
        return this;
    }

    public LoadHints stamps(@Nullable Stamps value) {
        stamps = Optional.ofNullable(value);
        return this;
    }

    public LoadHints dateOrder(@Nullable DateOrder value) {
        dateOrder = Optional.ofNullable(value);
        return this;
    }

    public LoadHints decimal(@Nullable Decimal value) {
        decimal = Optional.ofNullable(value);
        return this;
    }

    /**
     * The column that holds the load: its header, its number from 1, several with commas between them to add them up,
     * or "none". In NEM12 it is a data stream's suffix, and in Green Button a series' number.
     */
    public LoadHints column(@Nullable String value) {
        column = Optional.ofNullable(value);
        return this;
    }

    /** The column of energy sent to the grid, or "none". If it is the load's too, negative readings are exports. */
    public LoadHints exportColumn(@Nullable String value) {
        exportColumn = Optional.ofNullable(value);
        return this;
    }

    /** Reads what solar panels made in place of the energy drawn, from a CSV file's column of it or its only figures. */
    public LoadHints generation() {
        generation = true;
        return this;
    }

    /** The column of times, or those of dates and of times of day with a comma between them, or "none". */
    public LoadHints timeColumn(@Nullable String value) {
        timeColumn = Optional.ofNullable(value);
        return this;
    }

    /** Likewise for the end of each interval. */
    public LoadHints endColumn(@Nullable String value) {
        endColumn = Optional.ofNullable(value);
        return this;
    }

    /** The column that says in each row which way the energy went, or "none". */
    public LoadHints directionColumn(@Nullable String value) {
        directionColumn = Optional.ofNullable(value);
        return this;
    }

    /** The labels in that column, with commas between them, of energy drawn. Rows of no direction are left out. */
    public LoadHints importLabel(@Nullable String value) {
        importLabel = Optional.ofNullable(value);
        return this;
    }

    /** The labels in that column of energy sent to the grid. */
    public LoadHints exportLabel(@Nullable String value) {
        exportLabel = Optional.ofNullable(value);
        return this;
    }

    /** Whether the readings are a register's totals, and not the energy of each interval. */
    public LoadHints runningTotals(@Nullable Boolean value) {
        runningTotals = Optional.ofNullable(value);
        return this;
    }

    /** Which of several meters to read: its identifier, or for Green Button and NEM12 its number from 1. */
    public LoadHints usagePoint(@Nullable String value) {
        usagePoint = Optional.ofNullable(value);
        return this;
    }

    public LoadHints duplicates(@Nullable Duplicates value) {
        duplicates = Optional.ofNullable(value);
        return this;
    }

    NumberStyle numberStyle() {
        return decimal.map(mark -> NumberStyle.valueOf(mark.name())).orElse(NumberStyle.UNKNOWN);
    }

    /** Whether some hint is about the columns of a table, which NEM12 and Green Button don't have. */
    boolean describesTable() {
        return Stream.of(timeColumn, endColumn, directionColumn, importLabel, exportLabel)
                .anyMatch(Optional::isPresent);
    }
}
