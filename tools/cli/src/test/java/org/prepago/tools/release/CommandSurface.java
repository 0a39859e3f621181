package org.prepago.tools.release;

import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** Every command, option and argument. */
final class CommandSurface {
    private CommandSurface() {}

    static Surface of(CommandLine all) {
        Surface surface = new Surface();
        add(surface, "prepago", all);
        return surface;
    }

    private static void add(Surface surface, String command, CommandLine line) {
        surface.offer(command);
        for (OptionSpec option : line.getCommandSpec().options()) {
            if (option.inherited()) continue;
            for (String name : option.names()) surface.offer(command + " " + name + " takes " + option.arity());
            if (option.required() && option.group() == null) surface.demand(command, option.longestName());
        }
        int place = 0;
        for (PositionalParamSpec argument : line.getCommandSpec().positionalParameters()) {
            place++;
            surface.offer(command + " argument " + place + (argument.isMultiValue() ? " and more" : ""));
            if (argument.required()) surface.demand(command, "argument " + place);
        }
        line.getSubcommands().forEach((name, subcommand) -> add(surface, command + " " + name, subcommand));
    }
}
