package org.prepago.tools;

import org.prepago.tools.counter.office.Groups;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
        name = "completion",
        description = "Prints the script that completes commands and options in bash and zsh.",
        footer = "%nExample: source <(prepago completion)")
final class CompletionCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Override
    public void run() {
        CommandLine all = Prepago.withCommandsFor();
        all.getSubcommands().values().forEach(Groups::load);
        spec.commandLine().getOut().print(AutoComplete.bash("prepago", all));
    }
}
