package org.prepago.tools.rig.console;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import org.prepago.tools.client.Purchase;
import org.prepago.tools.client.ServerClient;

/**
 * What a console needs beside its meter.
 *
 * @param seed for test tokens and households
 * @param folder what relative paths start from
 * @param server where {@code buy} goes
 * @param drivesClock whether {@code buy} first sets that server's sandbox clock to the meter's time
 * @param onPurchase hears of what was bought there
 */
public record Setup(
        long seed, Path folder, Optional<ServerClient> server, boolean drivesClock, Consumer<Purchase> onPurchase) {
    /** In the working folder. */
    public static Setup of(long seed, Optional<ServerClient> server) {
        return new Setup(seed, Path.of(""), server, false, purchase -> {});
    }

    public Setup in(Path other) {
        return new Setup(seed, other, server, drivesClock, onPurchase);
    }

    public Setup drivingTheSandboxClock() {
        return new Setup(seed, folder, server, true, onPurchase);
    }

    public Setup telling(Consumer<Purchase> listener) {
        return new Setup(seed, folder, server, drivesClock, listener);
    }
}
