package org.prepago.tools.lab.soak;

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

    /** As {@code --json} prints it. */
    public record Document(String fault, long seconds, long soldAfterSeconds, long deliveredAfterSeconds) {}

    public Document document() {
        return new Document(fault.name(), fault.seconds(), wholeSeconds(sold), wholeSeconds(delivered));
    }

    /** Rounded up. */
    private static long wholeSeconds(Duration time) {
        return time.plusMillis(999).toSeconds();
    }
}
