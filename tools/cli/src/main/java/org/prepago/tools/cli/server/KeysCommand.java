package org.prepago.tools.cli.server;

import java.nio.file.Path;
import org.prepago.server.installation.Installation;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(name = "keys", description = "Replaces the keys in a data folder, while its server is stopped.")
final class KeysCommand {
    @Spec
    private CommandSpec spec;

    @Command(name = "rotate-master", description = "Encrypts the database's secrets under a new master key.")
    void rotateMaster(@Mixin DataOptions data) {
        Path file = data.with(Installation::rotateMasterKey);
        spec.commandLine()
                .getOut()
                .println("The new master key is in " + file
                        + ". Copy it somewhere safe; older backups still need the old one.");
    }

    @Command(name = "new-admin", description = "Writes a further admin key, for when the others are lost.")
    void newAdmin(@Mixin DataOptions data) {
        Path file = data.with(Installation::newAdminKey);
        spec.commandLine()
                .getOut()
                .println("The new admin key is in " + file + ". Earlier ones work until they are revoked.");
    }
}
