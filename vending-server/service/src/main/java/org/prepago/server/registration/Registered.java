package org.prepago.server.registration;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import org.prepago.server.meters.Meter;

/**
 * A new meter, with the profile that a simulated one starts from.
 *
 * @param meter the meter
 * @param at when it went into service
 * @param profile its secrets, which are shown only now
 */
public record Registered(Meter meter, Instant at, ObjectNode profile) {
    @Override
    public String toString() {
        return "Registered[" + meter.number() + "]";
    }
}
