package org.prepago.tools.lab.simulation;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.prepago.server.audit.keys.Sha256;
import org.prepago.tools.client.io.Json;

/** What came of a range of seeds, for a person or as JSON. */
public final class Summary {
    private final Tally<Fault> faults = new Tally<>(Fault.class);
    private final Tally<WorkDone> work = new Tally<>(WorkDone.class);
    private final List<Failure> failures = new ArrayList<>();
    private String digest = "";
    private int passed;

    private record Failure(long seed, String invariant, String finding) {
        String replay() {
            return "prepago simulate --seed " + seed + " --trace";
        }
    }

    public void add(Run.Result result) {
        faults.add(result.faults());
        work.add(result.work());
        digest = digest.isEmpty() ? result.digest() : Sha256.shortOf(Sha256.of(digest + result.digest()));
        result.violation()
                .ifPresentOrElse(
                        broken -> failures.add(new Failure(
                                result.seed(), word(broken.invariant()), String.valueOf(broken.getMessage()))),
                        () -> passed++);
    }

    public boolean hasFailed() {
        return !failures.isEmpty();
    }

    public void print(PrintWriter out) {
        print(out, "Faults", faults);
        print(out, "Work", work);
        for (Failure failure : failures) {
            out.println("FAILED: seed " + failure.seed() + " breaks " + failure.invariant() + ": " + failure.finding());
            out.println("  Replay it with: " + failure.replay());
        }
        out.println(passed + " passed, " + failures.size() + " failed. Digest " + digest);
    }

    public Json json() {
        return new Json()
                .with("passed", passed)
                .with("failed", failures.size())
                .with("digest", digest)
                .with(
                        "failures",
                        failures.stream()
                                .map(failure -> new Json()
                                        .with("seed", failure.seed())
                                        .with("invariant", failure.invariant())
                                        .with("finding", failure.finding())
                                        .with("replay", failure.replay()))
                                .toList())
                .with("faults", json(faults))
                .with("work", json(work));
    }

    private static Json json(Tally<?> tally) {
        Json json = new Json();
        tally.counts().forEach((what, times) -> json.with(what.name().toLowerCase(Locale.ROOT), times));
        return json;
    }

    private static void print(PrintWriter out, String title, Tally<?> tally) {
        out.println(title);
        tally.counts()
                .forEach((what, times) ->
                        out.printf(Locale.ROOT, "%10d  %s%n", times, word(what).replace('-', ' ')));
    }

    private static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
