package org.prepago.pricing.text;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Optional;

/** A date as a file gives it: at midnight if it has no time of day, and with its offset if it has one. */
public record Stamp(LocalDateTime local, Optional<ZoneOffset> offset) {
    /** The moment, taken in this zone if it has no offset of its own. */
    public Instant instant(ZoneId unlessStated) {
        return local.atZone(offset.map(ZoneId.class::cast).orElse(unlessStated)).toInstant();
    }
}
