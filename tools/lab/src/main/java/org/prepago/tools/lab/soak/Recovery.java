package org.prepago.tools.lab.soak;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.util.Locale;

/** How long after a fault's end a sale was answered, and its token had reached its meter. */
public record Recovery(Fault fault, Duration sold, Duration delivered) {
    String line() {
        return String.format(
                Locale.ROOT,
                "%-16s for %3d s: sold after %2d s, and the meter had its token after %2d s",
                fault.name(),
                fault.seconds(),
                wholeSeconds(sold),
                wholeSeconds(delivered));
    }

    public ObjectNode json() {
        return JsonNodeFactory.instance
                .objectNode()
                .put("fault", fault.name())
                .put("seconds", fault.seconds())
                .put("sold_after_seconds", wholeSeconds(sold))
                .put("delivered_after_seconds", wholeSeconds(delivered));
    }

    /** Rounded up. */
    private static long wholeSeconds(Duration time) {
        return time.plusMillis(999).toSeconds();
    }
}
