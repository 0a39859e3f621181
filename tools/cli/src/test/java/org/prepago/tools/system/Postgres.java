package org.prepago.tools.system;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** PostgreSQL for a test: a schema on the common server, or a server of its own that the test may stop. */
final class Postgres implements AutoCloseable {
    private static final boolean ROOT = System.getProperty("user.name").equals("root");

    private final Path tools = tools();
    private final Path folder;
    private final int port = Machine.freePort();

    static String newSchema() throws SQLException {
        String url = System.getenv("PREPAGO_TEST_POSTGRES");
        assumeTrue(url != null, "PREPAGO_TEST_POSTGRES names no PostgreSQL server");
        String schema = "test_" + UUID.randomUUID().toString().replace("-", "");
        try (Connection connection = DriverManager.getConnection(url);
                Statement statement = connection.createStatement()) {
            statement.execute("CREATE SCHEMA " + schema);
        }
        return url + (url.contains("?") ? "&" : "?") + "currentSchema=" + schema;
    }

    /** The folder of its programs. The test is skipped if there is none. */
    static Path tools() {
        Stream<String> debian = IntStream.iterate(30, version -> version >= 13, version -> version - 1)
                .mapToObj(version -> "/usr/lib/postgresql/" + version + "/bin");
        return Machine.find("initdb", debian, "PostgreSQL's initdb is not installed")
                .getParent();
    }

    Postgres() throws IOException {
        folder = Files.createTempDirectory("prepago-postgres");
        // PostgreSQL refuses to run as root.
        if (ROOT)
            Files.setOwner(
                    folder,
                    folder.getFileSystem().getUserPrincipalLookupService().lookupPrincipalByName("postgres"));
        run("initdb", "-U", "prepago", "-A", "trust", "-E", "UTF8", "--no-locale", "--no-sync");
        start();
    }

    String url() {
        return "jdbc:postgresql://127.0.0.1:" + port + "/postgres?user=prepago";
    }

    void start() throws IOException {
        run(
                "pg_ctl",
                "-w",
                "-l",
                folder + "/log",
                "-o",
                "-p " + port + " -k " + folder + " -c listen_addresses=127.0.0.1",
                "start");
    }

    /** With no checkpoint, as in a crash. */
    void crash() throws IOException {
        run("pg_ctl", "-w", "-m", "immediate", "stop");
    }

    private void run(String tool, String... arguments) throws IOException {
        List<String> command = new ArrayList<>(ROOT ? List.of("runuser", "-u", "postgres", "--") : List.of());
        command.addAll(List.of(tools.resolve(tool).toString(), "-D", folder + "/data"));
        command.addAll(List.of(arguments));
        Machine.tool(folder, command.toArray());
    }

    @Override
    public void close() throws IOException {
        if (Files.exists(folder.resolve("data/postmaster.pid"))) crash();
        Machine.tool(folder.getParent(), "rm", "-r", folder);
    }
}
