package org.prepago.tools.cli.token;

import picocli.CommandLine.Command;

/** {@code prepago token}. */
@Command(
        name = "token",
        description = "Makes, explains and checks STS and OpenPAYGO tokens.",
        subcommands = {MakeCommand.class, ExplainCommand.class, CheckCommand.class})
public final class TokenCommand {}
