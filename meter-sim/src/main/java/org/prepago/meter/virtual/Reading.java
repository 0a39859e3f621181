package org.prepago.meter.virtual;

import java.math.BigDecimal;
import java.time.Instant;

/**
 * What a meter shows at one instant.
 *
 * @param meter its number
 * @param time its virtual time
 * @param remainingKwh the credit that is left
 * @param relayClosed whether the house is supplied
 * @param alarm {@code none}, {@code low} or {@code empty}
 * @param display the text on its display
 */
public record Reading(
        String meter, Instant time, BigDecimal remainingKwh, boolean relayClosed, String alarm, String display) {}
