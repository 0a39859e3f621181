package org.prepago.tools.rig.device;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.prepago.meter.Meter;
import org.prepago.meter.console.Console;
import org.prepago.meter.console.Setup;
import org.prepago.meter.console.Words;
import org.prepago.meter.profile.ProfileException;
import org.prepago.pricing.text.Texts;
import org.prepago.tools.rig.scenario.RecordedLoads;

/** The built-in firmware as a device. It takes the console's commands, but none that names a file. */
public final class FirmwareDevice implements Device {
    private static final Set<String> VERBS = Set.of(
            "key",
            "press",
            "push",
            "emergency",
            "commission",
            "decommission",
            "load",
            "appliance",
            "power",
            "voltage",
            "phase",
            "solar",
            "advance",
            "step",
            "tamper",
            "fault",
            "restart",
            "remote",
            "status",
            "registers",
            "log");

    private final Optional<Path> tables;
    private @Nullable Console console;

    /** @param tables EA07 tables, in place of the sample ones */
    public FirmwareDevice(Optional<Path> tables) {
        this.tables = tables;
    }

    @Override
    public Map<String, String> send(String command) {
        try {
            List<String> words = Words.split(command);
            String verb = words.isEmpty() ? "" : words.get(0).toLowerCase(Locale.ROOT);
            if (verb.equals("reset")) {
                close();
                Meter meter = MeterSetup.parse(Words.join(words.subList(1, words.size())))
                        .newMeter(tables);
                console = new Console(meter, Setup.of(1, RecordedLoads::read));
                return run("status");
            }
            if (!VERBS.contains(verb) || words.stream().anyMatch("csv"::equalsIgnoreCase)) {
                throw new IllegalArgumentException("this device has no such command: " + Texts.quote(verb));
            }
            return run(command);
        } catch (IllegalArgumentException | ProfileException e) {
            return Map.of("error", String.valueOf(e.getMessage()));
        }
    }

    private Map<String, String> run(String command) {
        if (console == null) {
            throw new IllegalArgumentException("there is no meter yet: send reset first");
        }
        return Lines.fields(console.execute(command).json());
    }

    @Override
    public void close() {
        if (console != null) {
            console.meter().close();
            console = null;
        }
    }
}
