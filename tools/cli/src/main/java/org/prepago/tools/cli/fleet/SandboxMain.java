package org.prepago.tools.cli.fleet;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.KeyPair;
import java.security.SecureRandom;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import org.jline.utils.Signals;
import org.prepago.server.api.Network;
import org.prepago.server.api.Server;
import org.prepago.server.api.ServerSettings;
import org.prepago.server.api.tax.TaxOptions;
import org.prepago.server.installation.StartException;
import org.prepago.server.tax.sri.TaxCertificate;
import org.prepago.server.tax.standin.MadeUpCertificate;
import org.prepago.tools.lab.fleet.Jvm;
import org.prepago.tools.lab.fleet.Sandbox;

/**
 * The process behind a {@link Sandbox}. It prints its ports, answers each line of input with its live heap, and stops
 * when its input ends, so that it never outlives its parent.
 */
public final class SandboxMain {
    private SandboxMain() {}

    /** @param arguments the data folder, the HTTP port and the MQTT port */
    public static void main(String[] arguments) throws IOException {
        // A terminal sends Ctrl-C here too, but it is the parent's to act on.
        Signals.register("INT", () -> {});
        ServerSettings settings = ServerSettings.sandbox(Path.of(arguments[0]))
                .on(Network.loopback(Integer.parseInt(arguments[1]), Integer.parseInt(arguments[2])));
        if (Boolean.getBoolean(Sandbox.CERTIFIES))
            settings = settings.on(settings.network().takingCertificatesOn(List.of(0)));
        String variable = System.getProperty(Sandbox.DATABASE_VARIABLE);
        if (variable != null) settings = settings.storingIn(System.getenv(variable));
        if (Boolean.getBoolean(Sandbox.SIGNS))
            settings = settings.with(new TaxOptions(Optional.of(madeUpCertificate()), Optional.empty()));
        try (Server server = new Server(settings, InstantSource.system(), new SecureRandom())) {
            System.out.println(Sandbox.READY + " " + server.http().getPort() + " "
                    + server.broker().getPort());
            BufferedReader in = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
            while (in.readLine() != null) {
                System.out.println(Jvm.liveHeap());
            }
        } catch (StartException e) {
            System.out.println(e.getMessage());
        }
        System.exit(0);
    }

    private static TaxCertificate madeUpCertificate() {
        Instant now = Instant.now();
        KeyPair keys = MadeUpCertificate.newKeys(new SecureRandom());
        char[] password = "sandbox".toCharArray();
        return TaxCertificate.read(
                MadeUpCertificate.file(keys, MadeUpCertificate.of(keys, now, now.plus(Duration.ofDays(365))), password),
                password,
                now);
    }
}
