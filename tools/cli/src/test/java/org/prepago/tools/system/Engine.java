package org.prepago.tools.system;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.UUID;

/** The two databases. A test on PostgreSQL skips unless PREPAGO_TEST_POSTGRES names a server. */
enum Engine {
    SQLITE,
    POSTGRESQL;

    /** The URL of an empty database for this data folder. */
    String newDatabase(Path data) throws SQLException {
        if (this == SQLITE) return "jdbc:sqlite:" + data.resolve("prepago.db");
        String url = System.getenv("PREPAGO_TEST_POSTGRES");
        assumeTrue(url != null, "PREPAGO_TEST_POSTGRES names no PostgreSQL server");
        String schema = "test_" + UUID.randomUUID().toString().replace("-", "");
        execute(url, "CREATE SCHEMA " + schema);
        return url + (url.contains("?") ? "&" : "?") + "currentSchema=" + schema;
    }

    static void execute(String url, String sql) throws SQLException {
        try (Connection connection = DriverManager.getConnection(url);
                Statement statement = connection.createStatement()) {
            statement.execute(sql);
        }
    }
}
