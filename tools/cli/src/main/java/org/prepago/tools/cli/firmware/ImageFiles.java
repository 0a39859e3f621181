package org.prepago.tools.cli.firmware;

import com.google.protobuf.ByteString;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.prepago.pricing.text.Texts;
import org.prepago.protocol.image.BadImageException;
import org.prepago.protocol.image.Image;
import org.prepago.protocol.image.ImageFile;
import org.prepago.tools.client.io.UsageException;

/** Reads an image's file, and tells what is in it. */
public final class ImageFiles {
    private ImageFiles() {}

    /** @param signer null if it is unsigned */
    public record Summary(
            String version,
            int bytes,
            String sha256,
            @Nullable String signer,
            Map<String, String> settings,
            List<String> faults) {
        List<String> lines() {
            return Stream.of(
                            Stream.of(
                                    "version  " + version,
                                    "bytes    " + bytes,
                                    "sha256   " + sha256,
                                    "signer   " + (signer == null ? "none, so no meter will install it" : signer)),
                            settings.entrySet().stream()
                                    .map(setting -> "setting  " + Texts.printable(setting.toString())),
                            faults.stream().map(fault -> "fault    " + fault))
                    .flatMap(lines -> lines)
                    .toList();
        }
    }

    public static ImageFile read(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            return new ImageFile(ByteString.copyFrom(in.readNBytes(ImageFile.MAX_BYTES + 1)));
        } catch (IOException e) {
            throw new UsageException(Texts.unreadable(file, e));
        }
    }

    /** Checks its checksum, and its signature if it has one. */
    public static Summary summary(Path name, ImageFile file) {
        try {
            Image image = file.unverified();
            return new Summary(
                    image.version().toString(),
                    file.bytes().size(),
                    HexFormat.of().formatHex(file.id().toByteArray()),
                    file.signer().orElse(null),
                    image.settings(),
                    image.faults().stream().map(Image.Fault::word).sorted().toList());
        } catch (BadImageException e) {
            throw new UsageException(name + " is " + e.result() + ": " + e.getMessage());
        }
    }
}
