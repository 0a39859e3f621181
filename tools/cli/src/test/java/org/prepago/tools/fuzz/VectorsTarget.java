package org.prepago.tools.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.prepago.pricing.tariff.Tariff;
import org.prepago.pricing.tariff.TariffCatalog;
import org.prepago.pricing.text.NumberStyle;
import org.prepago.protocol.sts.StaTables;
import org.prepago.tools.client.io.UsageException;
import org.prepago.tools.rig.device.FirmwareDevice;
import org.prepago.tools.rig.device.Rig;
import org.prepago.tools.rig.replay.ReplayTarget;
import org.prepago.tools.rig.replay.Replayer;
import org.prepago.tools.rig.replay.Result;
import org.prepago.tools.rig.replay.Selection;

/** A vector file always gives at least one outcome, and never an exception. */
final class VectorsTarget implements FuzzTarget {
    private static final int SEED_ROWS = 2;
    private static final int ROWS_APART = 25;

    @Override
    public void check(byte[] input) throws IOException {
        // A meter's set-up can name a file of tables, and the fuzzer must not choose files to open.
        if (FuzzTarget.latin(input)
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^a-z]", "")
                .contains("tables")) return;
        Path file = Files.createTempFile("prepago-fuzz", ".csv");
        try (Rig rig = new Rig(() -> new FirmwareDevice(Optional.empty()), true)) {
            Files.write(file, input);
            List<Result> outcomes = new ArrayList<>();
            ReplayTarget target = new ReplayTarget(
                    VectorsTarget::shipped, StaTables.SAMPLE, rig, false, Optional.empty(), Selection.everything());
            new Replayer(target, NumberStyle.UNKNOWN, outcomes::add, skipped -> {}).replay(file);
            assertFalse(outcomes.isEmpty(), "a file was passed over in silence");
        } finally {
            Files.delete(file);
        }
    }

    private static Tariff shipped(String id) {
        return TariffCatalog.shipped().find(id).orElseThrow(() -> new UsageException("no such tariff"));
    }

    /** Short cuts from each published file, under its header. */
    @Override
    public List<byte[]> seeds() throws IOException {
        List<byte[]> seeds = new ArrayList<>();
        for (byte[] file : FuzzTarget.files("test-vectors", ".csv")) {
            List<String> lines = new String(file, UTF_8).lines().toList();
            for (int row = 1; row + SEED_ROWS <= lines.size(); row += ROWS_APART) {
                seeds.addAll(
                        FuzzTarget.texts(lines.get(0) + "\n" + String.join("\n", lines.subList(row, row + SEED_ROWS))));
            }
        }
        return seeds;
    }
}
