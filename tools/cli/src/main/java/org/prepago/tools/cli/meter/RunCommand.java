package org.prepago.tools.cli.meter;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.prepago.meter.console.Words;
import org.prepago.meter.scenario.Outcome;
import org.prepago.meter.scenario.Scenario;
import org.prepago.meter.scenario.ScenarioRunner;
import org.prepago.tools.cli.Subcommand;
import org.prepago.tools.client.io.ExitStatus;
import org.prepago.tools.client.io.UsageException;
import org.prepago.tools.rig.scenario.JunitReport;
import org.prepago.tools.rig.scenario.RecordedLoads;
import org.prepago.tools.rig.scenario.ScenarioFiles;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "run", description = "Runs scenario files, each on a new meter.")
final class RunCommand extends Subcommand {
    @Parameters(paramLabel = "FILE", arity = "1..*", description = "A scenario, or a folder of *.scenario files.")
    private List<Path> paths;

    @Option(names = "--junit", paramLabel = "FILE", description = "Writes a JUnit XML report.")
    private @Nullable Path junit;

    @Option(names = "--trace", description = "Prints each command, and the meter's state after it.")
    private boolean trace;

    @Override
    public Integer call() {
        List<Outcome> outcomes = new ArrayList<>();
        for (Scenario scenario : scenarios()) {
            Outcome outcome = ScenarioRunner.run(scenario, RecordedLoads::read, (step, reply) -> {
                if (trace) {
                    out().println(step.line() + ": " + Words.join(step.words()) + "\n  " + reply.json());
                }
            });
            outcomes.add(outcome);
            boolean checks =
                    scenario.steps().stream().anyMatch(step -> step.verb().equals("expect"));
            out().println((outcome.passed() ? "ok    " : "FAIL  ")
                    + scenario.file()
                    + (checks ? "" : " (it expects nothing)"));
            outcome.failures().forEach(out()::println);
            outcome.errors().forEach(out()::println);
        }
        if (junit != null) {
            JunitReport.write(junit, outcomes);
        }
        long passed = outcomes.stream().filter(Outcome::passed).count();
        out().println(passed + " passed, " + (outcomes.size() - passed) + " failed");
        if (outcomes.stream().anyMatch(outcome -> !outcome.errors().isEmpty())) {
            return ExitStatus.BAD_INPUT;
        }
        return passed == outcomes.size() ? ExitStatus.SUCCESS : ExitStatus.CHECK_FAILED;
    }

    private List<Scenario> scenarios() {
        List<Scenario> scenarios = new ArrayList<>();
        for (Path path : paths) {
            List<Path> files = ScenarioFiles.find(path);
            if (files.isEmpty()) {
                throw new UsageException("there is no *" + Scenario.ENDING + " file under " + path);
            }
            files.forEach(file -> scenarios.add(ScenarioFiles.read(file)));
        }
        return scenarios;
    }
}
