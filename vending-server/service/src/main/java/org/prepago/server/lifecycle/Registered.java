package org.prepago.server.lifecycle;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.util.Optional;
import org.prepago.server.accounts.Meter;

/**
 * A new meter, with the profile that a simulated one starts from.
 *
 * @param meter the meter
 * @param at when it went into service
 * @param profile its secrets, which are shown only now
 * @param warning why a real meter might refuse its tokens
 */
public record Registered(Meter meter, Instant at, ObjectNode profile, Optional<String> warning) {
    @Override
    public String toString() {
        return "Registered[" + meter.number() + "]";
    }
}
