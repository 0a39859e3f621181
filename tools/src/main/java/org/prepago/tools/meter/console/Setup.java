package org.prepago.tools.meter.console;

import java.nio.file.Path;
import java.util.Optional;
import org.prepago.tools.meter.client.ServerClient;

/**
 * What a console needs beside its meter.
 *
 * @param seed for test tokens and households
 * @param folder what relative paths start from
 * @param server where {@code buy} goes
 */
public record Setup(long seed, Path folder, Optional<ServerClient> server) {
    /** In the working folder. */
    public static Setup of(long seed, Optional<ServerClient> server) {
        return new Setup(seed, Path.of(""), server);
    }
}
