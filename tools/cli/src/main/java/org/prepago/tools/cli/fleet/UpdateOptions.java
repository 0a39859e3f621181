package org.prepago.tools.cli.fleet;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.prepago.protocol.image.ImageFile;
import org.prepago.server.link.firmware.Stages;
import org.prepago.server.store.Refusal;
import org.prepago.tools.cli.firmware.ImageFiles;
import org.prepago.tools.client.ServerClient;
import org.prepago.tools.client.io.UsageException;
import org.prepago.tools.lab.fleet.FleetUpdate;
import picocli.CommandLine.Option;

/** The options that have a fleet's firmware updated while it runs. */
final class UpdateOptions {
    @Option(
            names = "--update",
            paramLabel = "IMAGE",
            description = "Has the server trust this image's signer, and roll it out after the first day.")
    private @Nullable Path file;

    @Option(
            names = "--stages",
            paramLabel = "LIST",
            description = "The stages of that rollout (default: 1%%,10%%,all).")
    private @Nullable String stages;

    /** Checks the options, and gives what prepares a server for the update. */
    Optional<Function<ServerClient, FleetUpdate>> read() {
        if (file == null) {
            if (stages != null) throw new UsageException("--stages needs --update");
            return Optional.empty();
        }
        ImageFile image = ImageFiles.read(file);
        String signer = ImageFiles.summary(file, image).signer();
        if (signer == null) throw new UsageException(file + " is unsigned");
        try {
            String plan = (stages == null ? Stages.USUAL : Stages.parse(stages)).toString();
            return Optional.of(server -> new FleetUpdate(server, image, signer, plan));
        } catch (Refusal e) {
            throw new UsageException("--" + e.getMessage());
        }
    }
}
