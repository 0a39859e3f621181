package org.prepago.server.api;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.UUID;
import org.prepago.server.store.jdbc.Databases;

/** The two databases. PostgreSQL's tests need a server, named by PREPAGO_TEST_POSTGRES, and skip visibly without one. */
public enum Engine {
    SQLITE,
    POSTGRESQL;

    /** The URL of a database that is new and empty. */
    public String newDatabase(Path folder) {
        if (this == SQLITE) return Databases.sqliteUrl(folder.resolve("prepago.db"));
        String url = System.getenv("PREPAGO_TEST_POSTGRES");
        assumeTrue(url != null, "PREPAGO_TEST_POSTGRES names no PostgreSQL server");
        String schema = "test_" + UUID.randomUUID().toString().replace("-", "");
        execute(url, "CREATE SCHEMA " + schema);
        return url + (url.contains("?") ? "&" : "?") + "currentSchema=" + schema;
    }

    /** Runs SQL behind the server's back. */
    public static void execute(String url, String... statements) {
        try (Connection connection = DriverManager.getConnection(url);
                Statement statement = connection.createStatement()) {
            for (String sql : statements) statement.execute(sql);
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }
}
