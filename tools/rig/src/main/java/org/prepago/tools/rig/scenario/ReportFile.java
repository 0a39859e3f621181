package org.prepago.tools.rig.scenario;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.prepago.meter.flash.PrivateFiles;
import org.prepago.tools.client.io.UsageException;

/** Saves a report, and makes its folder if need be. */
public final class ReportFile {
    private ReportFile() {}

    /** @throws UsageException if the file cannot be written */
    public static void write(Path file, String text) {
        try {
            Path folder = file.toAbsolutePath().getParent();
            if (folder != null && !Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
            Files.write(file, text.getBytes(UTF_8));
        } catch (IOException e) {
            throw new UsageException("cannot write " + file + ": " + PrivateFiles.reason(e));
        }
    }
}
