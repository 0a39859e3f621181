package org.prepago.tools.demo;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.prepago.server.installation.StartException;
import org.prepago.tools.cli.ExitStatus;
import org.prepago.tools.cli.Scratch;
import org.prepago.tools.cli.UsageException;
import org.prepago.tools.meter.client.ServerException;
import org.prepago.tools.meter.console.Console;
import org.prepago.tools.meter.console.Setup;
import org.prepago.tools.meter.terminal.Consoles;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The {@code demo} command. */
@Command(
        name = "demo",
        description = "Starts a server and a few meters, tells the story of a month, and leaves you a meter's console.")
public final class DemoCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Option(names = "--once", description = "Exits after the story, with status 0 only if each step held.")
    private boolean once;

    @Override
    public Integer call() {
        PrintWriter out = spec.commandLine().getOut();
        out.println("Prepago: a month of prepaid electricity in Ecuador. The prices are illustrative.");
        try (Scratch scratch = Scratch.create("prepago-demo")) {
            Street street = scratch.own(new Street(scratch.folder()));
            out.println("Server " + street.server.http() + ", broker " + street.server.broker());

            Narrator narrator = new Narrator(out);
            new Story(street, narrator).tell();
            out.println();
            out.println("All " + narrator.steps() + " steps held.");
            return once ? ExitStatus.SUCCESS : console(street, out);
        } catch (StepFailed | ServerException e) {
            spec.commandLine().getErr().println("prepago: the demo failed: " + e.getMessage());
            return ExitStatus.CHECK_FAILED;
        } catch (StartException | IOException e) {
            throw new UsageException("the demo cannot start: " + e.getMessage());
        }
    }

    private static int console(Street street, PrintWriter out) {
        out.println();
        out.println("The server is still running, and its data goes when you quit. From another terminal:");
        out.println("  curl -H \"Authorization: Bearer $(cat '" + street.server.adminKeyFile() + "')\" "
                + street.server.http() + "/v1/meters");
        out.println("The first meter is now yours. Try 'advance 7d', 'buy 5 kwh' and 'help'.");
        Console console =
                new Console(street.home, Setup.of(1, Optional.of(street.client)).drivingTheSandboxClock());
        return Consoles.run(console, out, false, Optional.empty());
    }
}
