package org.prepago.pricing.load;

import java.time.Duration;
import java.time.Year;
import java.time.ZoneId;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a file of interval data doesn't say for itself. Each hint is optional, and wins over the file's header. */
public final class LoadHints {
    private @Nullable ZoneId zone;
    private @Nullable Year year;
    private @Nullable Duration step;
    private @Nullable Unit unit;
    private @Nullable Stamps stamps;
    private @Nullable DateOrder dateOrder;
    private @Nullable Decimal decimal;
    private @Nullable String column;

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

    /** The zone of the clock that the meter keeps. */
    public LoadHints zone(@Nullable ZoneId value) {
        zone = value;
        return this;
    }

    /** Dates a file that has no timestamps, from 1 January. */
    public LoadHints year(@Nullable Year value) {
        year = value;
        return this;
    }

    public LoadHints step(@Nullable Duration value) {
        if (value != null && (value.toSeconds() < 1 || value.toSeconds() > SeriesBuilder.LONGEST_SECONDS)) {
            throw new LoadException("a step must be from one second to 62 days");
        }
        step = value;
        return this;
    }

    public LoadHints unit(@Nullable Unit value) {
        unit = value;
        return this;
    }

    public LoadHints stamps(@Nullable Stamps value) {
        stamps = value;
        return this;
    }

    public LoadHints dateOrder(@Nullable DateOrder value) {
        dateOrder = value;
        return this;
    }

    public LoadHints decimal(@Nullable Decimal value) {
        decimal = value;
        return this;
    }

    /** The column that holds the load: its header, or its number from 1. */
    public LoadHints column(@Nullable String value) {
        column = value;
        return this;
    }

    Optional<ZoneId> zone() {
        return Optional.ofNullable(zone);
    }

    Optional<Year> year() {
        return Optional.ofNullable(year);
    }

    Optional<Duration> step() {
        return Optional.ofNullable(step);
    }

    Optional<Unit> unit() {
        return Optional.ofNullable(unit);
    }

    Optional<Stamps> stamps() {
        return Optional.ofNullable(stamps);
    }

    Optional<DateOrder> dateOrder() {
        return Optional.ofNullable(dateOrder);
    }

    Optional<Decimal> decimal() {
        return Optional.ofNullable(decimal);
    }

    Optional<String> column() {
        return Optional.ofNullable(column);
    }
}
