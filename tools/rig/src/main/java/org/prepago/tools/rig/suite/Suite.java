package org.prepago.tools.rig.suite;

import java.util.HexFormat;
import java.util.List;
import java.util.Random;

/**
 * Generates the suite. Tokens and bytes come from the library; each amount, answer and balance is stated here from the
 * rule, and never asked of the firmware.
 */
public final class Suite {
    private Suite() {}

    public static List<Sheet> generate(long seed) {
        // This generator's sequence is fixed by its specification, so every JDK gives the same suite.
        Random random = new Random(seed);
        Sheet sequences = new Sheet("sequences.csv", "sequence,setup,before,token,answer,remaining_kwh,catches");
        new StsSequences(sequences, random).write();
        OpenPaygoVectors.sequences(sequences, random);
        List<Sheet> sheets = List.of(
                StsVectors.values(random),
                StsVectors.tests(random),
                StsVectors.keyChanges(random),
                OpenPaygoVectors.tokens(random),
                sequences,
                WireVectors.packets(random));
        // Last, so that a seed's other rows stay as they were published.
        new StsSequences(sequences, random).writeCurrency();
        return sheets;
    }

    static String hex(Random random, int bytes) {
        byte[] value = new byte[bytes];
        random.nextBytes(value);
        return HexFormat.of().formatHex(value);
    }
}
