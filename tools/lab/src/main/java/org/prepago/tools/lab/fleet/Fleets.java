package org.prepago.tools.lab.fleet;

import com.sun.management.UnixOperatingSystemMXBean;
import java.lang.management.ManagementFactory;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.prepago.meter.fleet.Fleet;
import org.prepago.meter.fleet.WorkerPool;
import org.prepago.meter.profile.Broker;
import org.prepago.meter.profile.Profile;
import org.prepago.tools.client.ServerClient;
import org.prepago.tools.client.io.UsageException;

/** The steps of setting a fleet up. What stands in the way throws {@link UsageException}. */
public final class Fleets {
    /** One address has about 28,000 ports to connect from. */
    static final int MOST_METERS = 25_000;

    private static final int SPARE_FILES = 500;

    private Fleets() {}

    public static void checkSize(int meters) {
        checkSize(meters, 1);
    }

    public static void checkSize(int meters, int socketsEach) {
        if (meters < 1 || meters > MOST_METERS) {
            throw new UsageException("a fleet has 1 to " + MOST_METERS + " meters, not " + meters);
        }
        int files = meters * socketsEach + SPARE_FILES;
        if (ManagementFactory.getOperatingSystemMXBean() instanceof UnixOperatingSystemMXBean system
                && system.getMaxFileDescriptorCount() < files) {
            throw new UsageException(meters + " meters need " + files + " open files, and the limit is "
                    + system.getMaxFileDescriptorCount() + ": raise it with 'ulimit -n'");
        }
    }

    public static List<Profile> register(ServerClient server, WorkerPool workers, String tariff, int meters) {
        return workers.map(Collections.nCopies(meters, tariff), server::register);
    }

    /** One meter for each name in the list, on that feeder. */
    public static List<Profile> register(ServerClient server, WorkerPool workers, String tariff, List<String> feeders) {
        return workers.map(feeders, feeder -> server.register(tariff, feeder));
    }

    public static void connect(Fleet fleet, Optional<Broker> broker) {
        fleet.connect(broker).ifPresent(meter -> {
            throw new UsageException("meter " + meter.profile().number() + " cannot connect: " + meter.trouble());
        });
    }
}
