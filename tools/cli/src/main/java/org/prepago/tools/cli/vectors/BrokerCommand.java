package org.prepago.tools.cli.vectors;

import java.io.IOException;
import java.util.concurrent.CountDownLatch;
import org.prepago.tools.cli.Subcommand;
import org.prepago.tools.client.io.ExitStatus;
import org.prepago.tools.client.io.Scratch;
import org.prepago.tools.client.io.UsageException;
import org.prepago.tools.rig.device.RigBroker;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "broker", description = "Runs an MQTT broker for a test rig, on loopback and with no passwords.")
final class BrokerCommand extends Subcommand {
    @Option(names = "--port", description = "1883 by default; 0 for any that is free.")
    private int port = 1883;

    @Override
    public Integer call() throws InterruptedException {
        try (Scratch scratch = Scratch.create("prepago-broker")) {
            RigBroker broker = scratch.own(new RigBroker(scratch.folder(), port));
            out().println(broker.url());
            new CountDownLatch(1).await();
            return ExitStatus.SUCCESS;
        } catch (IOException | IllegalArgumentException e) {
            throw new UsageException("cannot run a broker on port " + port + ": " + e.getMessage());
        }
    }
}
