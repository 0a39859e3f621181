package org.prepago.tools.cli.lab;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import java.io.PrintWriter;
import org.prepago.tools.cli.Subcommand;
import org.prepago.tools.client.io.ExitStatus;
import org.prepago.tools.client.io.UsageException;
import org.prepago.tools.lab.simulation.Run;
import org.prepago.tools.lab.simulation.Summary;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code prepago simulate}. */
@Command(
        name = "simulate",
        description = "Runs the server, terminals and meters under faults, from a seed, and checks the invariants.")
public final class SimulateCommand extends Subcommand {
    @Option(names = "--seed", paramLabel = "N", description = "The first seed (default: 1).")
    private long first = 1;

    @Option(names = "--seeds", paramLabel = "COUNT", description = "How many seeds to run in a row (default: 1).")
    private int count = 1;

    @Option(names = "--keep-going", description = "Carries on after a seed that fails.")
    private boolean keepGoing;

    @Option(names = "--trace", description = "Prints every event: to standard error, with --json.")
    private boolean trace;

    @Option(names = "--json", description = "Prints the result as JSON.")
    private boolean json;

    @Override
    public Integer call() {
        if (first < 0) throw new UsageException("--seed must not be negative");
        if (count < 1) throw new UsageException("--seeds must be at least 1");
        if (count - 1 > Long.MAX_VALUE - first) throw new UsageException("the last seed is " + Long.MAX_VALUE);
        PrintWriter events = json ? err() : out();
        Summary summary = new Summary();
        // The server would log each injected fault as an error.
        Logger log = (Logger) LoggerFactory.getLogger("org.prepago");
        Level level = log.getLevel();
        log.setLevel(Level.OFF);
        try {
            for (int i = 0; i < count && (keepGoing || !summary.hasFailed()); i++) {
                summary.add(Run.of(first + i, trace ? events::println : event -> {}));
            }
        } finally {
            log.setLevel(level);
        }
        if (json) {
            summary.json().print(out());
        } else {
            summary.print(out());
        }
        return summary.hasFailed() ? ExitStatus.CHECK_FAILED : ExitStatus.SUCCESS;
    }
}
