package org.prepago.tools.rig.device;

import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.prepago.pricing.text.Texts;

/** The device under test, over a whole replay. A device that is lost is sought again for the next sequence. */
public final class Rig implements AutoCloseable {
    /** Past this, each further sequence would only wait out its time-out too. */
    private static final int MOST_LOSSES = 3;

    private final Supplier<Device> opener;
    private final boolean resets;
    private @Nullable Device device;
    private int losses;

    /**
     * @param resets false for a device that keeps its own key and credit
     * @throws DeviceException if it cannot be reached
     */
    public Rig(Supplier<Device> opener, boolean resets) {
        this.opener = opener;
        this.resets = resets;
        device = opener.get();
    }

    public boolean resets() {
        return resets;
    }

    /** Begins a sequence, on a blank meter if the device can be reset. */
    public void begin(Optional<MeterSetup> setup) {
        if (device == null && losses < MOST_LOSSES) {
            losses++;
            device = opener.get();
        }
        if (resets) {
            require(setup.orElseThrow(
                            () -> new IllegalArgumentException(
                                    "nothing says which key the meter has: fill in the setup column, or give --profile or --no-reset"))
                    .command());
        }
    }

    public Map<String, String> send(String command) {
        if (device == null) {
            throw new DeviceException("not run, because the device was lost");
        }
        try {
            return device.send(Texts.printable(command));
        } catch (DeviceException e) {
            // A late reply would be taken for the next command's.
            close();
            throw e;
        }
    }

    /** Sends a command that must not be refused. */
    public Map<String, String> require(String command) {
        Map<String, String> reply = send(command);
        String error = reply.getOrDefault("error", "");
        if (!error.isEmpty()) {
            throw new DeviceException("the device refused " + command.split(" ", 2)[0] + ": " + error);
        }
        return reply;
    }

    @Override
    public void close() {
        if (device != null) {
            device.close();
            device = null;
        }
    }
}
