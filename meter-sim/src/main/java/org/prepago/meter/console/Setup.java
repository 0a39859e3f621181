package org.prepago.meter.console;

import java.nio.file.Path;
import org.prepago.meter.fleet.Shop;

/**
 * What a console needs beside its meter.
 *
 * @param seed for test tokens and households
 * @param folder what relative paths start from
 * @param shop where {@code buy} goes, for a meter that has a link
 */
public record Setup(long seed, Path folder, LoadReader loads, Shop shop, ScenarioPlayer scenarios) {
    /** In the working folder, with nowhere to buy. */
    public static Setup of(long seed, LoadReader loads) {
        return new Setup(
                seed,
                Path.of(""),
                loads,
                order -> new Shop.Refused("there is no server to buy from"),
                ScenarioPlayer.NONE);
    }

    public Setup in(Path other) {
        return new Setup(seed, other, loads, shop, scenarios);
    }

    public Setup buyingAt(Shop other) {
        return new Setup(seed, folder, loads, other, scenarios);
    }

    public Setup playing(ScenarioPlayer other) {
        return new Setup(seed, folder, loads, shop, other);
    }
}
