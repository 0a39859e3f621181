package org.prepago.tools.cli.vectors;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.prepago.meter.flash.PrivateFiles;
import org.prepago.tools.cli.Subcommand;
import org.prepago.tools.client.io.ExitStatus;
import org.prepago.tools.client.io.UsageException;
import org.prepago.tools.rig.scenario.WholeFile;
import org.prepago.tools.rig.suite.SeedFile;
import org.prepago.tools.rig.suite.Sheet;
import org.prepago.tools.rig.suite.Suite;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "generate", description = "Writes a suite of vectors. The same seed always gives the same files.")
final class GenerateCommand extends Subcommand {
    @Option(names = "--seed", required = true, paramLabel = "N", description = "Fixes the keys, meters and amounts.")
    private long seed;

    @Option(names = "--out", paramLabel = "DIR", description = "Where to write; vectors-N by default.")
    private @Nullable Path out;

    @Option(names = "--force", description = "Replaces files that differ.")
    private boolean force;

    @Override
    public Integer call() {
        Path folder = out != null ? out : Path.of("vectors-" + seed);
        List<Sheet> sheets = Suite.generate(seed);
        try {
            for (Sheet sheet : sheets) {
                Path file = folder.resolve(sheet.name());
                if (!force
                        && Files.exists(file)
                        && !Arrays.equals(Files.readAllBytes(file), sheet.csv().getBytes(UTF_8))) {
                    throw new UsageException(file + " exists and differs: give --force, or another --out");
                }
            }
            Files.createDirectories(folder);
            for (Sheet sheet : sheets) {
                Path file = folder.resolve(sheet.name());
                WholeFile.write(file, sheet.csv());
                out().println(file + ": " + sheet.size() + " cases");
            }
            SeedFile.write(folder, seed);
        } catch (IOException e) {
            throw new UsageException("cannot write in " + folder + ": " + PrivateFiles.reason(e));
        }
        return ExitStatus.SUCCESS;
    }
}
