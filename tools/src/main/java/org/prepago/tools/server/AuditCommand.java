package org.prepago.tools.server;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.security.SecureRandom;
import java.util.concurrent.Callable;
import org.prepago.server.Installation;
import org.prepago.server.StartException;
import org.prepago.server.verification.Verdict;
import org.prepago.tools.cli.ExitStatus;
import org.prepago.tools.cli.UsageException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(name = "audit", description = "Works with the audit log.", subcommands = AuditCommand.Verify.class)
final class AuditCommand {
    @Command(
            name = "verify",
            description = "Checks the audit log, and the books against it. The server may be running.")
    static final class Verify implements Callable<Integer> {
        @Spec
        private CommandSpec spec;

        @Mixin
        private DataOptions data;

        @Option(names = "--json", description = "Prints the result as JSON.")
        private boolean json;

        @Override
        public Integer call() {
            Verdict verdict;
            try {
                verdict = Installation.verify(data.folder, data.database(), new SecureRandom());
            } catch (StartException e) {
                throw new UsageException(e);
            }
            spec.commandLine().getOut().println(json ? toJson(verdict) : verdict.summary());
            return verdict instanceof Verdict.Sound ? ExitStatus.SUCCESS : ExitStatus.CHECK_FAILED;
        }

        private static String toJson(Verdict verdict) {
            ObjectNode result = JsonNodeFactory.instance.objectNode().put("verified", verdict instanceof Verdict.Sound);
            if (verdict instanceof Verdict.Broken broken) result.put("finding", broken.finding());
            if (verdict instanceof Verdict.Sound sound) {
                result.put("entries", sound.entries())
                        .put("unsealed", sound.unsealed())
                        .put("checkpoints", sound.checkpoints())
                        .put("sales", sound.sales())
                        .put("months", sound.months());
            }
            return result.toString();
        }
    }
}
