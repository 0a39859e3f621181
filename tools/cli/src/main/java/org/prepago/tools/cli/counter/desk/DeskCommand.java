package org.prepago.tools.cli.counter.desk;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.PrintWriter;
import java.util.List;
import java.util.concurrent.Callable;
import org.prepago.tools.client.ServerException;
import org.prepago.tools.client.io.ExitStatus;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** A command that asks a server for something, and whose exit status tells a refusal from a missing answer. */
@Command(sortOptions = false, sortSynopsis = false)
public abstract class DeskCommand implements Callable<Integer> {
    /** The exit status when no final answer came. */
    public static final int NO_ANSWER = 3;

    @Spec
    protected CommandSpec spec;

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

    protected final PrintWriter out() {
        return spec.commandLine().getOut();
    }

    /** Says something on standard error, where it can't spoil a receipt or JSON. */
    protected final void tell(String message) {
        spec.commandLine().getErr().println("prepago: " + Display.safe(message));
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
