package org.prepago.tools.cli.firmware;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.prepago.pricing.text.Texts;
import org.prepago.protocol.image.Image;
import org.prepago.protocol.image.ImageFile;
import org.prepago.protocol.image.Version;
import org.prepago.server.store.Json;
import org.prepago.tools.cli.Subcommand;
import org.prepago.tools.client.io.ExitStatus;
import org.prepago.tools.client.io.OutputFiles;
import org.prepago.tools.client.io.UsageException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code prepago firmware make}. */
@Command(name = "make", description = "Makes and signs an image. It needs no server.", sortOptions = false)
public final class MakeCommand extends Subcommand {
    @Parameters(
            index = "0",
            paramLabel = "VERSION",
            description = "Such as 2.1. A meter takes only a higher one than it has.")
    private String version = "";

    @Parameters(index = "1..*", paramLabel = "NAME=VALUE", description = "The meter's settings that it changes.")
    private List<String> pairs = new ArrayList<>();

    @Option(names = "--key", paramLabel = "FILE", required = true, description = "The signing key.")
    private Path key = Path.of("");

    @Option(names = "--out", paramLabel = "FILE", required = true, description = "The image's file, which must be new.")
    private Path file = Path.of("");

    @Option(names = "--fault", paramLabel = "FAULT", description = "A bug to build in: fails-to-start or wipes-credit.")
    private List<String> faults = new ArrayList<>();

    @Option(
            names = "--size",
            paramLabel = "BYTES",
            description = "How many bytes to add in place of code (default: ${DEFAULT-VALUE}).")
    private int size = 4096;

    @Option(names = "--json", description = "Prints JSON.")
    private boolean json;

    @Override
    public Integer call() {
        if (size < 0) throw new UsageException("--size must not be negative");
        ImageFile image = make();
        OutputFiles.reserve(file);
        try {
            OutputFiles.write(file, image.bytes().toByteArray());
        } finally {
            OutputFiles.release(file);
        }
        ImageFiles.Summary summary = ImageFiles.summary(file, image);
        out().println(json ? Json.write(summary) : String.join("\n", summary.lines()));
        return ExitStatus.SUCCESS;
    }

    private ImageFile make() {
        try {
            Map<String, String> settings = ImageSettings.parse(pairs);
            Image image = new Image(
                    Version.parse(version),
                    settings,
                    faults.stream().map(Image.Fault::ofWord).collect(Collectors.toSet()));
            ImageSettings.check(settings)
                    .ifPresent(why -> err().println("warning: a meter with the default settings will refuse it: "
                            + Texts.printable(why)));
            return ImageFile.of(image, size, Optional.of(SigningKeyFile.read(key)));
        } catch (IllegalArgumentException e) {
            throw new UsageException(Texts.printable(String.valueOf(e.getMessage())));
        }
    }
}
