package org.prepago.tools.cli.token;

import picocli.CommandLine.Command;

/** {@code prepago token}. */
@Command(
        name = "token",
        description = "Makes and explains STS and OpenPAYGO tokens.",
        subcommands = {MakeCommand.class, ExplainCommand.class})
public final class TokenCommand {}
