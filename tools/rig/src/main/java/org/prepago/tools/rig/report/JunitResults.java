package org.prepago.tools.rig.report;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.prepago.meter.scenario.Outcome;
import org.prepago.tools.rig.replay.Result;
import org.prepago.tools.rig.replay.Result.Verdict;
import org.prepago.tools.rig.scenario.JunitReport;

/** A replay as JUnit XML. A case that did not run on the device is a skip. */
public final class JunitResults {
    private JunitResults() {}

    public static String text(List<Result> results) {
        return JunitReport.text(results.stream().map(JunitResults::entry).toList());
    }

    private static JunitReport.Entry entry(Result result) {
        List<String> explained = result.verdict().fails()
                ? Stream.concat(result.messages().stream(), result.explanation().stream())
                        .toList()
                : List.of();
        boolean unusable = result.verdict() == Verdict.UNUSABLE;
        String name = result.label().name();
        Outcome outcome = new Outcome(
                result.file().toString(),
                result.place().startsWith(name) ? result.place() : name + ", " + result.place(),
                result.took(),
                unusable ? List.of() : explained,
                unusable ? explained : List.of());
        return new JunitReport.Entry(
                outcome,
                result.verdict().skips() ? Optional.of(result.messages().get(0)) : Optional.empty());
    }
}
