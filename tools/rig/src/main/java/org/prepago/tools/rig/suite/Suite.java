package org.prepago.tools.rig.suite;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.prepago.protocol.sts.EncryptionAlgorithm;

/**
 * Generates the suite. Tokens and bytes come from the library; each amount, answer and balance is stated here from the
 * rule, and never asked of the firmware.
 */
public final class Suite {
    private Suite() {}

    public static List<Sheet> generate(long seed) {
        // This generator's sequence is fixed by its specification, so every JDK gives the same suite.
        Random random = new Random(seed);
        Sequences all = new Sequences();
        new StsSequences(all, random).write();
        OpenPaygoVectors.sequences(all, random);
        List<Sheet> sheets = new ArrayList<>(List.of(
                StsVectors.values(random),
                StsVectors.tests(random),
                StsVectors.keyChanges(random),
                OpenPaygoVectors.tokens(random),
                WireVectors.packets(random)));
        // New cases come last, so that a seed's earlier tokens stay as they were published.
        new StsSequences(all, random).writeCurrency();
        for (EncryptionAlgorithm cipher : EncryptionAlgorithm.values()) {
            writeSts(new StsVendor(all, random, cipher));
        }
        while (!writeOpenPaygo(all, random)) {
            // The next try has other keys.
        }
        for (EncryptionAlgorithm cipher : EncryptionAlgorithm.values()) {
            StsVendor vendor = new StsVendor(all, random, cipher);
            new PhaseCases(vendor).write();
            new SupplyCases(vendor).write();
            new CurrencyCases(vendor).write();
            new UpdateCases(vendor).write();
        }
        sheets.addAll(all.sheets());
        return List.copyOf(sheets);
    }

    private static void writeSts(StsVendor vendor) {
        new StsTokenCases(vendor).write();
        new StoreCases(vendor).write();
        new KeyChangeCases(vendor).write();
        new PendingSectionCases(vendor).write();
        new KeyAttributeCases(vendor).write();
        new SideEffectCases(vendor).write();
        writeForAnyScheme(vendor);
        new ManagementCases(vendor).write();
        new StsRemoteCases(vendor).write();
    }

    /** Writes nothing if one of its short tokens happens to fit two counts, which no expected answer allows for. */
    private static boolean writeOpenPaygo(Sequences all, Random random) {
        Sequences attempt = new Sequences();
        OpenPaygoVendor vendor = new OpenPaygoVendor(attempt, random);
        new OpenPaygoCases(vendor).write();
        writeForAnyScheme(vendor);
        if (vendor.isUnambiguous()) {
            all.addAll(attempt);
        }
        return vendor.isUnambiguous();
    }

    private static void writeForAnyScheme(Vendor vendor) {
        new CreditCases(vendor).write();
        new MeteringCases(vendor).write();
        new LockOutCases(vendor).write();
        new LowCreditCases(vendor).write();
        new RelayCases(vendor).write();
        new KeypadCases(vendor).write();
    }

    static String hex(Random random, int bytes) {
        byte[] value = new byte[bytes];
        random.nextBytes(value);
        return HexFormat.of().formatHex(value);
    }
}
