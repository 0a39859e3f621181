package org.prepago.tools.cli.server;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.util.List;
import org.prepago.pricing.text.TextException;
import org.prepago.pricing.text.TextFile;
import org.prepago.pricing.text.Texts;
import org.prepago.server.audit.BadRecord;
import org.prepago.server.audit.Checkpoint;
import org.prepago.server.store.Json;
import org.prepago.server.verification.Verdict;
import org.prepago.server.verification.proofs.Evidence;
import org.prepago.server.verification.proofs.ExportCheck;
import org.prepago.tools.cli.Subcommand;
import org.prepago.tools.client.io.ExitStatus;
import org.prepago.tools.client.io.UsageException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "check", description = "Checks an export, a proof or a checkpoint offline, with the public key alone.")
final class CheckCommand extends Subcommand {
    private static final int HEADER_CHARACTERS = 200;

    @Parameters(paramLabel = "FILE", description = "What 'audit export', 'audit prove' or 'audit checkpoint' wrote.")
    private Path file;

    @Option(names = "--key", required = true, paramLabel = "FILE", description = "What 'audit key' printed.")
    private Path keyFile;

    @Mixin
    private KeptOptions kept;

    @Option(names = "--json", description = "Prints the result as JSON.")
    private boolean json;

    @Override
    public Integer call() {
        try {
            String found = check(KeptOptions.publicKey(keyFile), kept.checkpoints());
            out().println(json ? Json.write(new Proved(true, found)) : "Verified. " + found);
            return ExitStatus.SUCCESS;
        } catch (BadRecord bad) {
            Verdict verdict = new Verdict.Broken(String.valueOf(bad.getMessage()));
            out().println(json ? Json.write(verdict.document()) : verdict.summary());
            return ExitStatus.CHECK_FAILED;
        }
    }

    private String check(byte[] key, List<Checkpoint> checkpoints) {
        try (TextFile text = TextFile.of(file)) {
            BufferedReader in = new BufferedReader(text.reader());
            char[] start = new char[HEADER_CHARACTERS];
            in.mark(start.length);
            boolean export = ExportCheck.isExport(new String(start, 0, Math.max(0, in.read(start))));
            in.reset();
            if (export) return ExportCheck.run(in, key, checkpoints);
            return Evidence.parse(proofIn(in)).check(key, checkpoints);
        } catch (IOException e) {
            throw new UsageException(Texts.unreadable(file, e));
        } catch (IllegalArgumentException | DateTimeException e) {
            throw new UsageException(file + ": " + e.getMessage());
        }
    }

    private static String proofIn(BufferedReader in) throws IOException {
        try {
            return Texts.rest(in, KeptOptions.MAX_CHARACTERS);
        } catch (TextException tooLong) {
            throw new IllegalArgumentException("it is too long for a proof, and is not an export");
        }
    }

    private record Proved(boolean verified, String proves) {}
}
