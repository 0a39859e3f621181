package org.prepago.tools.lab.fleet;

import java.time.Instant;
import org.prepago.meter.console.Times;
import org.prepago.meter.console.Words;
import org.prepago.meter.fleet.Bypass;

/** Some homes that all get the same bypass. */
public record PlantedBypasses(int homes, Bypass bypass) {
    public static final String USAGE = "HOMES [PERCENT|alarm] after DURATION";

    /** Reads, say, {@code 5 70% after 20d}, which counts from {@code now}. */
    public static PlantedBypasses parse(Words words, Instant now) {
        int homes = words.amount("").whole(1, Fleets.MOST_METERS, "the number of homes");
        boolean sensed = words.take("alarm");
        int percent =
                sensed || words.peek().equals("after") ? 100 : words.amount("%").whole(1, 100, "the share in %");
        words.oneOf("after");
        Instant from = now.plus(Times.duration(words.next()));
        words.end();
        return new PlantedBypasses(homes, new Bypass(from, percent, sensed));
    }
}
