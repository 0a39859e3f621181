package org.prepago.tools.cli.server;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.prepago.tools.cli.Run;

/** An installation as a release left it, unpacked from {@code test-vectors/stored}. */
public record Stored(Path folder) {
    static final Path ALL = Path.of(System.getProperty("prepago.root"), "test-vectors", "stored");

    public static Stored unpack(String name, Path folder) throws IOException {
        try (ZipInputStream zip = new ZipInputStream(Files.newInputStream(ALL.resolve(name)))) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                Path file = folder.resolve(entry.getName());
                Files.createDirectories(file.getParent());
                Files.copy(zip, file);
            }
        }
        return new Stored(folder);
    }

    public Path data() {
        return folder.resolve("data");
    }

    public String path(String name) {
        return folder.resolve(name).toString();
    }

    /** What the release answered when it made the installation. */
    public JsonNode replies() throws IOException {
        return new ObjectMapper().readTree(folder.resolve("replies.json").toFile());
    }

    /** Runs a command line, in which {@code @name} is a path in the folder. */
    public Run run(String line) {
        return Run.prepago(Stream.of(line.split(" "))
                .map(word -> word.startsWith("@") ? path(word.substring(1)) : word)
                .toArray(String[]::new));
    }

    /** Gives what it printed, on either stream. */
    public String expect(int status, String line) {
        Run run = run(line);
        assertEquals(status, run.status(), run.toString());
        return run.out() + run.err();
    }

    public void expect(int status, String line, String mention) {
        String printed = expect(status, line);
        assertTrue(printed.contains(mention), printed);
    }

    public void save(String name, String line) throws IOException {
        Files.writeString(folder.resolve(name), expect(0, line));
    }

    public Connection connect(String file) throws SQLException {
        return DriverManager.getConnection("jdbc:sqlite:" + path(file));
    }

    public void execute(String file, String sql) throws SQLException {
        try (Connection connection = connect(file);
                Statement statement = connection.createStatement()) {
            statement.executeUpdate(sql);
        }
    }
}
