package org.prepago.tools.cli.counter.desk;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.prepago.tools.cli.Subcommand;
import org.prepago.tools.client.ServerException;
import org.prepago.tools.client.io.ExitStatus;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** A command that asks a server for something, and whose exit status tells a refusal from a missing answer. */
@Command(sortOptions = false, sortSynopsis = false)
public abstract class ClientCommand extends Subcommand {
    /** The exit status when no final answer came. */
    public static final int NO_ANSWER = 3;

    @Mixin
    protected ServerOptions server;

    /** Gives the exit status. */
    protected abstract int run();

    @Override
    public final Integer call() {
        try {
            return run();
        } catch (ServerException e) {
            if (server.json() && e.problem().isObject()) Display.json(out(), e.problem());
            tell(String.valueOf(e.getMessage()));
            return e.leavesOutcomeUnknown() ? NO_ANSWER : ExitStatus.CHECK_FAILED;
        }
    }

    /** Says something on standard error, where it can't spoil a receipt or JSON. */
    protected final void tell(String message) {
        err().println("prepago: " + Display.safe(message));
    }

    protected final int show(JsonNode reply, List<String> columns) {
        if (server.json()) {
            Display.json(out(), reply);
        } else {
            Display.readable(out(), reply, columns);
        }
        return ExitStatus.SUCCESS;
    }
}
