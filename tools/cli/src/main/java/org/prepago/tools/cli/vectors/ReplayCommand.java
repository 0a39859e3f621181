package org.prepago.tools.cli.vectors;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.prepago.meter.profile.Profile;
import org.prepago.meter.scenario.Outcome;
import org.prepago.pricing.text.Texts;
import org.prepago.protocol.sts.StaTables;
import org.prepago.tools.cli.DecimalOption;
import org.prepago.tools.cli.Subcommand;
import org.prepago.tools.cli.TableFiles;
import org.prepago.tools.cli.pricing.TariffSource;
import org.prepago.tools.client.io.Json;
import org.prepago.tools.client.io.UsageException;
import org.prepago.tools.rig.device.Address;
import org.prepago.tools.rig.device.DeviceException;
import org.prepago.tools.rig.device.FirmwareDevice;
import org.prepago.tools.rig.device.MeterSetup;
import org.prepago.tools.rig.device.Rig;
import org.prepago.tools.rig.replay.ReplayTarget;
import org.prepago.tools.rig.replay.Replayer;
import org.prepago.tools.rig.scenario.JunitReport;
import org.prepago.tools.rig.token.ProfileFields;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "replay",
        description =
                "Replays vector files and folders. Exits 1 if a case fails, and 2 if a file is unusable or damaged.",
        sortOptions = false,
        footer = "%nExample: prepago vectors replay test-vectors/suite --device tcp:127.0.0.1:7000 --junit report.xml")
final class ReplayCommand extends Subcommand {
    @Parameters(arity = "1..*", paramLabel = "PATH", description = "A CSV or scenario file, or a folder of them.")
    private List<Path> paths = new ArrayList<>();

    @Mixin
    private DeviceOptions device;

    @Option(
            names = "--profile",
            paramLabel = "FILE",
            description = "The meter, for sequences that don't set up their own.")
    private @Nullable Path profileFile;

    @Option(names = "--no-reset", description = "Takes the device as it is, with its own key and credit.")
    private boolean noReset;

    @Option(names = "--link", description = "With mqtt:, pushes tokens to the meter of --profile as its server would.")
    private boolean link;

    @Option(names = "--tables", paramLabel = "FILE", description = "EA07 tables, in place of the sample ones.")
    private @Nullable Path tables;

    @Mixin
    private TariffSource tariffs;

    @Mixin
    private DecimalOption decimal;

    @Option(names = "--junit", paramLabel = "FILE", description = "Writes a JUnit XML report.")
    private @Nullable Path junit;

    @Option(names = "--progress", description = "Draws the progress bar from the start, even with no terminal.")
    private boolean progress;

    @Option(names = "--json", description = "Prints the counts as JSON, and the failures on standard error.")
    private boolean json;

    @Override
    public Integer call() {
        List<Path> files =
                paths.stream().flatMap(path -> Replayer.find(path).stream()).toList();
        Optional<Profile> profile = Optional.ofNullable(profileFile).map(ProfileFields::read);
        Optional<Path> tableFile = Optional.ofNullable(tables)
                .or(() -> profile.map(meter -> ProfileFields.of(meter, "tokens").get("tables"))
                        .map(Path::of));
        StaTables sta = tableFile.map(TableFiles::read).orElse(StaTables.SAMPLE);
        Optional<Duration> barAfter = progress
                ? Optional.of(Duration.ZERO)
                : Optional.ofNullable(System.console()).map(terminal -> Duration.ofSeconds(1));
        Tally tally = new Tally(
                json ? err() : out(),
                err(),
                barAfter,
                () -> files.stream().mapToLong(Replayer::estimate).sum());
        List<Outcome> outcomes = new ArrayList<>();
        try (tally;
                Rig rig = rig(profile, tableFile)) {
            ReplayTarget target = new ReplayTarget(
                    tariffs::resolve,
                    sta,
                    rig,
                    device.name().isPresent(),
                    profile.map(meter -> MeterSetup.of(meter, meter.registeredAt())));
            files.forEach(new Replayer(
                    target,
                    decimal.mark(),
                    junit == null ? tally : tally.andThen(outcomes::add),
                    why -> err().println("prepago: " + Texts.printable(why)))::replay);
        }
        if (json) {
            new Json()
                    .with("passed", Math.toIntExact(tally.passed()))
                    .with("failed", Math.toIntExact(tally.failed()))
                    .print(out());
        } else {
            out().println(tally.passed() + " passed, " + tally.failed() + " failed");
        }
        if (junit != null) {
            JunitReport.write(junit, outcomes);
        }
        return tally.status();
    }

    private Rig rig(Optional<Profile> profile, Optional<Path> tableFile) {
        try {
            Duration limit = device.limit();
            if (device.name().isEmpty()) {
                if (noReset || link) {
                    throw new UsageException("--no-reset and --link need --device");
                }
                return new Rig(() -> new FirmwareDevice(tableFile), true);
            }
            Address address = device.address().orElseThrow();
            if (!link) {
                return new Rig(() -> address.open(limit), !noReset);
            }
            if (!(address instanceof Address.Mqtt mqtt)
                    || profile.flatMap(Profile::link).isEmpty()) {
                throw new UsageException("--link needs an mqtt: device, and a --profile that has a link");
            }
            Profile meter = profile.orElseThrow();
            return new Rig(
                    () -> mqtt.openLink(
                            meter.number(), meter.link().orElseThrow().key(), limit),
                    false);
        } catch (IllegalArgumentException | DeviceException e) {
            throw new UsageException(e);
        }
    }
}
