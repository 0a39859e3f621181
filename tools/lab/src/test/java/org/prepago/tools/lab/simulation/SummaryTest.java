package org.prepago.tools.lab.simulation;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class SummaryTest {
    @Test
    void aFailureNamesItsSeedItsInvariantAndItsReplay() {
        Summary summary = new Summary();
        Violation violation = Invariant.MONEY_IS_CONSERVED.broken("%d cent is missing", 1);
        summary.add(
                new Run.Result(7, "d", new Tally<>(Fault.class), new Tally<>(WorkDone.class), Optional.of(violation)));
        StringWriter text = new StringWriter();
        summary.print(new PrintWriter(text));
        assertTrue(summary.hasFailed());
        assertTrue(text.toString().endsWith("""
                FAILED: seed 7 breaks money-is-conserved: 1 cent is missing
                  Replay it with: prepago simulate --seed 7 --trace
                0 passed, 1 failed. Digest d
                """), text::toString);
    }
}
