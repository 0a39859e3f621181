package org.prepago.tools.vectors;

import java.io.IOException;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import org.prepago.tools.cli.ExitStatus;
import org.prepago.tools.cli.Scratch;
import org.prepago.tools.cli.UsageException;
import org.prepago.tools.vectors.device.BenchBroker;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(name = "broker", description = "Runs an MQTT broker for a test bench, on loopback and with no passwords.")
final class BrokerCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Option(names = "--port", description = "1883 by default; 0 for any that is free.")
    private int port = 1883;

    @Override
    public Integer call() throws InterruptedException {
        try (Scratch scratch = Scratch.create("prepago-broker")) {
            BenchBroker broker = scratch.own(new BenchBroker(scratch.folder(), port));
            spec.commandLine().getOut().println(broker.url());
            new CountDownLatch(1).await();
            return ExitStatus.SUCCESS;
        } catch (IOException | IllegalArgumentException e) {
            throw new UsageException("cannot run a broker on port " + port + ": " + e.getMessage());
        }
    }
}
