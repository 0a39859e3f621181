package org.prepago.tools.fuzz;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Replays what fuzzing has found, and a few of each target's seeds. It needs no Jazzer. */
class FindingsTest {
    private static final int SEEDS = 4;

    static Set<String> targets() {
        return Fuzzer.TARGETS.keySet();
    }

    @ParameterizedTest
    @MethodSource("targets")
    @Timeout(60)
    void theKeptInputsPass(String name) throws Exception {
        FuzzTarget target = Fuzzer.TARGETS.get(name).get();
        List<byte[]> seeds = target.seeds();
        assertFalse(seeds.isEmpty());
        for (byte[] seed : seeds.subList(0, Math.min(SEEDS, seeds.size()))) target.check(seed);
        Path folder = Path.of(System.getProperty("prepago.root"), "tools/cli/src/test/fuzz-findings", name);
        if (!Files.isDirectory(folder)) return;
        try (Stream<Path> findings = Files.list(folder)) {
            for (Path finding : findings.sorted().toList()) {
                assertDoesNotThrow(() -> target.check(Files.readAllBytes(finding)), finding.toString());
            }
        }
    }
}
