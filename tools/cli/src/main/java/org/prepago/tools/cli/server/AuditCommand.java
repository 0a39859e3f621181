package org.prepago.tools.cli.server;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.prepago.server.audit.BadRecord;
import org.prepago.server.audit.Checkpoint;
import org.prepago.server.store.AtomicFiles;
import org.prepago.server.store.Transaction;
import org.prepago.server.verification.Verdict;
import org.prepago.server.verification.proofs.Evidence;
import org.prepago.server.verification.proofs.LogExport;
import org.prepago.server.verification.proofs.Proofs;
import org.prepago.server.verification.proofs.PublicKeyText;
import org.prepago.tools.client.io.ExitStatus;
import org.prepago.tools.client.io.OutputFiles;
import org.prepago.tools.client.io.UsageException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "audit",
        description = "Verifies the audit log, and makes and checks evidence from it.",
        subcommands = {VerifyCommand.class, CheckCommand.class})
final class AuditCommand {
    @Spec
    private CommandSpec spec;

    @Command(name = "key", description = "Prints the public key, which is all that an auditor needs to check evidence.")
    void key(@Mixin DataOptions data) {
        String pem = data.read((tx, module) -> PublicKeyText.of(module.publicKey()));
        spec.commandLine().getOut().print(pem);
    }

    @Command(
            name = "checkpoint",
            description = "Prints the latest signed checkpoint. Kept elsewhere, it exposes a log that was rolled back.")
    int checkpoint(@Mixin DataOptions data) {
        return print(data, List.of(), (tx, key) -> Proofs.checkpoint(tx));
    }

    @Command(
            name = "prove",
            description =
                    "Prints the proof that one entry is in the log, or that the log has only grown since a checkpoint.")
    int prove(
            @Mixin DataOptions data,
            @Parameters(arity = "0..1", paramLabel = "ID", description = "A purchase's id, or any other entry's.")
                    Optional<String> id,
            @Option(names = "--since", paramLabel = "FILE", description = "A kept checkpoint.") Optional<Path> since) {
        if (id.isPresent() == since.isPresent()) throw new UsageException("give either an entry's ID, or --since FILE");
        if (id.isPresent()) return print(data, List.of(), (tx, key) -> Proofs.inclusion(tx, id.get()));
        Checkpoint kept = KeptOptions.read(since.orElseThrow()).checkpoint();
        return print(data, List.of(kept), (tx, key) -> Proofs.consistencyWith(tx, kept, key));
    }

    @Command(
            name = "export",
            description = "Writes the signed log to a file that can be checked with the public key alone.")
    int export(
            @Mixin DataOptions data,
            @Option(names = "--out", required = true, paramLabel = "FILE", description = "A new file.") Path file) {
        if (Files.exists(file, LinkOption.NOFOLLOW_LINKS))
            throw new UsageException("cannot write " + file + ": it exists already");
        return unlessDamaged(() -> data.read((tx, module) -> {
            try {
                return "Wrote " + AtomicFiles.write(file, draft -> write(tx, draft)) + " entries to " + file + ".";
            } catch (IOException e) {
                throw OutputFiles.unwritable(file, e);
            }
        }));
    }

    private static long write(Transaction tx, Path file) throws IOException {
        try (Writer out = Files.newBufferedWriter(file)) {
            return LogExport.write(tx, out);
        }
    }

    // Checked first, so that nobody keeps evidence from a damaged log and believes it good.
    private int print(DataOptions data, List<Checkpoint> kept, BiFunction<Transaction, byte[], Evidence> make) {
        return unlessDamaged(() -> data.read((tx, module) -> {
            Evidence evidence = make.apply(tx, module.publicKey());
            evidence.check(module.publicKey(), kept);
            return evidence.toJson().toPrettyString();
        }));
    }

    private int unlessDamaged(Supplier<String> work) {
        try {
            spec.commandLine().getOut().println(work.get());
            return ExitStatus.SUCCESS;
        } catch (BadRecord | IllegalArgumentException | DateTimeException e) {
            String finding = e instanceof BadRecord
                    ? String.valueOf(e.getMessage())
                    : "the log is damaged: run 'prepago audit verify'";
            spec.commandLine().getErr().println(new Verdict.Broken(finding).summary());
            return ExitStatus.CHECK_FAILED;
        }
    }
}
