package org.prepago.tools.cli.vectors;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.prepago.meter.console.Words;

/** The meter in tools/stand-in-meter, built with the machine's C compiler. */
record StandIn(Path program) {
    private static final Path SOURCES = Path.of(System.getProperty("prepago.root"), "tools", "stand-in-meter");

    static boolean canBeBuilt() {
        return Stream.of(System.getenv("PATH").split(File.pathSeparator))
                .anyMatch(folder -> Files.isExecutable(Path.of(folder, "cc")));
    }

    static StandIn build(Path folder) throws IOException, InterruptedException {
        Path program = folder.resolve("stand-in-meter");
        List<String> command =
                new ArrayList<>(List.of("cc", "-std=c11", "-Wall", "-Wextra", "-Werror", "-o", program.toString()));
        try (Stream<Path> files = Files.list(SOURCES)) {
            files.map(Path::toString).filter(name -> name.endsWith(".c")).forEach(command::add);
        }
        outputOf(command);
        return new StandIn(program);
    }

    private static String outputOf(List<String> command) throws IOException, InterruptedException {
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertEquals(0, process.waitFor(), output);
        return output;
    }

    List<String> bugs() throws IOException, InterruptedException {
        return outputOf(List.of(program.toString(), "--bugs"))
                .lines()
                .map(line -> line.split(" ")[0])
                .toList();
    }

    /** As {@code --device} names it. */
    String device(String... options) {
        return "exec:"
                + Words.join(Stream.concat(Stream.of(program.toString()), Stream.of(options))
                        .toList());
    }

    /** Its first line of output is the port's path. */
    Process onPseudoTerminal() throws IOException {
        return new ProcessBuilder(program.toString(), "--pty").start();
    }
}
