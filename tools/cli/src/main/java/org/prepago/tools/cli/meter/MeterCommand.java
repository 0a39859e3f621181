package org.prepago.tools.cli.meter;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.prepago.meter.Meter;
import org.prepago.meter.console.Console;
import org.prepago.meter.console.Setup;
import org.prepago.meter.console.Times;
import org.prepago.meter.firmware.Settings;
import org.prepago.meter.flash.FlashException;
import org.prepago.meter.flash.StateFolder;
import org.prepago.meter.fleet.Shop;
import org.prepago.meter.link.LinkTiming;
import org.prepago.meter.profile.Broker;
import org.prepago.meter.profile.LaterCertificate;
import org.prepago.meter.profile.Profile;
import org.prepago.meter.profile.ProfileException;
import org.prepago.pricing.text.Texts;
import org.prepago.tools.cli.Subcommand;
import org.prepago.tools.cli.dlms.DlmsOptions;
import org.prepago.tools.cli.terminal.Consoles;
import org.prepago.tools.client.ServerClient;
import org.prepago.tools.client.ServerException;
import org.prepago.tools.client.ServerShop;
import org.prepago.tools.client.io.UsageException;
import org.prepago.tools.rig.scenario.RecordedLoads;
import org.prepago.tools.rig.scenario.ScenarioFiles;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "meter",
        description = "Runs one simulated meter and its console. With no options it is a new, standalone meter.",
        sortOptions = false,
        subcommands = RunCommand.class)
final class MeterCommand extends Subcommand {
    private static final long MOST_SEED = 999_999_999_999_999L;
    private static final Shop NO_SERVER =
            order -> new Shop.Refused("to buy for this meter, start it with --server URL, and "
                    + ServerClient.KEY_VARIABLE + " set to the server's key");

    @Option(names = "--profile", paramLabel = "FILE", description = "The meter's profile, from POST /v1/meters.")
    private @Nullable Path profileFile;

    @Option(names = "--state", paramLabel = "DIR", description = "Keeps the meter's flash and profile between runs.")
    private @Nullable Path state;

    @Option(
            names = "--server",
            paramLabel = "URL",
            description = "Where a new meter registers, and 'buy' buys, with the key in PREPAGO_KEY.")
    private @Nullable String serverUrl;

    @Option(
            names = "--tariff",
            paramLabel = "ID",
            description = "The tariff to register on (default: ${DEFAULT-VALUE}).")
    private String tariff = "ec/residential";

    @Option(names = "--broker", paramLabel = "URL", description = "Connects here, in place of the profile's broker.")
    private @Nullable String brokerUrl;

    @Option(
            names = "--certificate",
            paramLabel = "FILE",
            description = "Installs a certificate from 'prepago meters issue-certificate'.")
    private @Nullable Path certificateFile;

    @Option(names = "--offline", description = "Does not connect to the broker.")
    private boolean offline;

    @Option(names = "--json", description = "Answers each command with one line of JSON.")
    private boolean json;

    @Option(names = "--set", paramLabel = "NAME=VALUE", description = "Changes a setting, such as emergency_kwh=5.")
    private Map<String, String> settings = new LinkedHashMap<>();

    @Option(names = "--start", paramLabel = "TIME", description = "The virtual time at which a new meter starts.")
    private @Nullable String start;

    @Option(names = "--seed", paramLabel = "N", description = "Fixes a standalone meter's key, tokens and household.")
    private long seed = new SecureRandom().nextLong(MOST_SEED);

    @Mixin
    private DlmsOptions dlms = new DlmsOptions();

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (seed < 0 || seed > MOST_SEED) {
            throw new UsageException("--seed must be from 0 to " + MOST_SEED);
        }
        Optional<ServerClient> server = Optional.ofNullable(serverUrl)
                .map(url -> new ServerClient(url, System.getenv(ServerClient.KEY_VARIABLE)));
        try (DlmsOptions.Served served = dlms.open(1);
                Meter meter = open(server)) {
            Console console = new Console(
                    meter,
                    Setup.of(seed, RecordedLoads::read)
                            .playing(ScenarioFiles::play)
                            .buyingAt(server.<Shop>map(ServerShop::new).orElse(NO_SERVER)));
            if (certificateFile != null) {
                install(meter, certificateFile);
            }
            if (!offline) {
                meter.profile()
                        .link()
                        .ifPresent(link -> meter.connect(broker().orElse(link.broker()), LinkTiming.ONE_METER));
            }
            served.start(List.of(meter), err()::println);
            if (dlms.isWanted()) {
                Consoles.stayIfUnattended(err());
            }
            return Consoles.run(
                    console, out(), json, Optional.ofNullable(state).map(folder -> folder.resolve("history")));
        }
    }

    private static void install(Meter meter, Path certificate) {
        try {
            meter.install(LaterCertificate.read(certificate));
        } catch (FlashException | ProfileException | IllegalArgumentException e) {
            throw new UsageException(Texts.printable(String.valueOf(e.getMessage())));
        }
    }

    private Meter open(Optional<ServerClient> server) {
        try {
            // Whatever can be checked is, before a meter is registered or a folder is made.
            if (profileFile == null && (state == null || !Files.isDirectory(state))) {
                checkSettingsOfNewMeter();
            }
            startOf(Profile.standalone(seed));
            broker();
            Optional<Profile> given = Optional.ofNullable(profileFile).map(Profile::read);
            if (state == null) {
                Profile profile = withOptions(checkedForLink(given.orElseGet(() -> create(server))));
                return Meter.inMemory(profile, startOf(profile));
            }
            return openIn(StateFolder.open(state), given, server);
        } catch (FlashException | ProfileException | ServerException | IllegalArgumentException e) {
            throw new UsageException(Texts.printable(String.valueOf(e.getMessage())));
        }
    }

    private Meter openIn(StateFolder folder, Optional<Profile> given, Optional<ServerClient> server) {
        try {
            Optional<Profile> known = given.or(() -> folder.keptProfile().map(Profile::read));
            if (known.isEmpty() && folder.hasFlash()) {
                throw new UsageException(
                        folder.flashFile() + " has no profile beside it: give its meter's with --profile");
            }
            Profile base = checkedForLink(known.orElseGet(() -> create(server)));
            // An option may rest on what was programmed, as a price does on credit=currency, and is then programmed
            // too.
            boolean intoProfile = !folder.hasFlash() || fitsAlone(base);
            Profile profile = intoProfile ? withOptions(base) : base;
            Meter meter = Meter.open(profile, folder, startOf(profile));
            Map<String, String> programmed = new LinkedHashMap<>(settings);
            if (intoProfile) {
                // What was programmed at the console or by an image would otherwise hide the option.
                programmed
                        .keySet()
                        .retainAll(meter.read().settings().programmed().keySet());
            }
            if (!programmed.isEmpty()) {
                meter.program(programmed);
            }
            return meter;
        } catch (RuntimeException e) {
            folder.close();
            throw e;
        }
    }

    private Profile withOptions(Profile profile) {
        // A profile from an earlier release gets its DLMS keys written out, so that a client can be given them.
        Profile keyed = dlms.isWanted() ? profile.withDlmsKeys() : profile;
        return settings.isEmpty() ? keyed : keyed.withSettings(settings);
    }

    private boolean fitsAlone(Profile profile) {
        try {
            withOptions(profile);
            return true;
        } catch (ProfileException e) {
            return false;
        }
    }

    private void checkSettingsOfNewMeter() {
        Settings chosen =
                Profile.standalone(seed).withSettings(settings).firmware().settings();
        if (serverUrl != null && chosen.currency().isPresent()) {
            throw new UsageException("setting credit=currency contradicts --server: the server sells only kWh");
        }
    }

    private Profile create(Optional<ServerClient> server) {
        checkSettingsOfNewMeter();
        if (server.isEmpty()) {
            return Profile.standalone(seed);
        }
        Profile profile = server.get().register(tariff);
        err().println("Registered meter " + profile.number()
                + (state == null ? ". Without --state, its keys and credit last only for this run." : "."));
        return profile;
    }

    private Profile checkedForLink(Profile profile) {
        if (profile.link().isEmpty() && (serverUrl != null || brokerUrl != null)) {
            throw new UsageException("meter " + profile.number() + " is standalone, so no server or broker knows it."
                    + " For one that is linked, give its --profile, or --server and an empty --state");
        }
        return profile;
    }

    private Optional<Broker> broker() {
        return Optional.ofNullable(brokerUrl).map(Broker::parse);
    }

    private Instant startOf(Profile profile) {
        if (start == null && profile.link().isPresent()) {
            return profile.registeredAt().orElseGet(Instant::now).truncatedTo(ChronoUnit.SECONDS);
        }
        return Times.instant(
                start == null ? Times.USUAL_START : start,
                profile.firmware().settings().zone());
    }
}
