package org.prepago.tools.cli.server;

import java.nio.file.Path;
import java.time.DateTimeException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.prepago.pricing.text.TextException;
import org.prepago.pricing.text.Texts;
import org.prepago.server.audit.Checkpoint;
import org.prepago.server.verification.VerifiedCheckpoint;
import org.prepago.server.verification.proofs.Evidence;
import org.prepago.server.verification.proofs.PublicKeyText;
import org.prepago.server.verification.proofs.VerifiedFile;
import org.prepago.tools.client.io.UsageException;
import picocli.CommandLine.Option;

/** Checkpoints that were kept elsewhere. */
final class KeptOptions {
    static final int MAX_CHARACTERS = 4_000_000;
    // Enough for the totals of 200,000 terminals.
    private static final int MAX_VERIFIED_CHARACTERS = 64_000_000;

    @Option(
            names = "--checkpoint",
            paramLabel = "FILE",
            description =
                    "A checkpoint, or a proof, that was kept from an earlier time. The log must still begin with it. May be repeated.")
    private List<Path> files = new ArrayList<>();

    List<Checkpoint> checkpoints() {
        return files.stream().map(file -> read(file).checkpoint()).toList();
    }

    static Evidence read(Path file) {
        return parse(file, () -> Evidence.parse(Texts.read(file, MAX_VERIFIED_CHARACTERS)));
    }

    static VerifiedCheckpoint verified(Path file) {
        return parse(file, () -> VerifiedFile.parse(Texts.read(file, MAX_VERIFIED_CHARACTERS)));
    }

    static byte[] publicKey(Path file) {
        return parse(file, () -> PublicKeyText.parse(Texts.readUtf8(file, MAX_CHARACTERS)));
    }

    private static <T> T parse(Path file, Supplier<T> reading) {
        try {
            return reading.get();
        } catch (TextException e) {
            throw new UsageException(e);
        } catch (IllegalArgumentException | DateTimeException e) {
            throw new UsageException(file + ": " + e.getMessage());
        }
    }
}
