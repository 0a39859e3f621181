package org.prepago.tools.lab.benchmark;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.postgresql.Driver;

/**
 * The rows of {@link BareSales}, written by PostgreSQL's pgbench with prepared statements, a transaction to a sale. They
 * go in a schema of their own, which is dropped at the end.
 */
final class Pgbench implements AutoCloseable {
    // On two cores it is fastest with this many, of 4, 8, 16, 32 and 64.
    private static final int CLIENTS = 8;
    private static final Pattern RATE = Pattern.compile("tps = ([0-9.]+) \\((?:without|excluding)");
    private static final Map<String, String> VARIABLES = Map.of(
            "PGHOST", "PGHOST",
            "PGPORT", "PGPORT",
            "PGDBNAME", "PGDATABASE",
            "user", "PGUSER",
            "password", "PGPASSWORD",
            "sslmode", "PGSSLMODE");
    private static final String TABLES = """
            CREATE SCHEMA bare;
            SET search_path = bare;
            CREATE SEQUENCE numbers;
            CREATE TABLE idempotency (key TEXT COLLATE "C" PRIMARY KEY, sale BIGINT, request TEXT);
            CREATE TABLE months (meter BIGINT PRIMARY KEY, energy BIGINT, billed BIGINT);
            CREATE TABLE sales (id BIGINT PRIMARY KEY, meter BIGINT, at BIGINT, total BIGINT);
            CREATE INDEX ON sales (meter, at);
            CREATE TABLE lines (sale BIGINT, item TEXT COLLATE "C", amount BIGINT, PRIMARY KEY (sale, item));
            CREATE TABLE ledger (sale BIGINT, account TEXT COLLATE "C", amount BIGINT, PRIMARY KEY (sale, account));
            CREATE TABLE tokens (sale BIGINT PRIMARY KEY, sealed BYTEA);
            CREATE TABLE audit (number BIGINT PRIMARY KEY, leaf BYTEA, body TEXT);
            CREATE TABLE outbox (meter BIGINT, number BIGINT, sale BIGINT, PRIMARY KEY (meter, number))""";
    private static final String SALE = """
            \\set meter random(1, :meters)
            BEGIN;
            INSERT INTO idempotency VALUES (gen_random_uuid(), nextval('numbers'), 'meter=90000000001 tender=10.00') RETURNING sale \\gset
            INSERT INTO months AS m VALUES (:meter, 100, 1000) ON CONFLICT (meter) DO UPDATE SET energy = m.energy + 100, billed = m.billed + 1000;
            INSERT INTO sales VALUES (:sale, :meter, :sale, 1000);
            INSERT INTO lines VALUES (:sale, 'energy', :meter);
            INSERT INTO lines VALUES (:sale, 'commercialisation', :meter);
            INSERT INTO lines VALUES (:sale, 'public_lighting', :meter);
            INSERT INTO ledger VALUES (:sale, 'vendor', :meter);
            INSERT INTO ledger VALUES (:sale, 'service', :meter);
            INSERT INTO ledger VALUES (:sale, 'third_party', :meter);
            INSERT INTO tokens VALUES (:sale, repeat('x', 48)::bytea);
            INSERT INTO audit VALUES (:sale, repeat('x', 32)::bytea, repeat('x', 200));
            INSERT INTO outbox VALUES (:meter, :sale, :sale);
            COMMIT;
            """;

    private final Connection connection;
    private final Properties address;
    private final Path script;
    private final int meters;
    private long written;

    Pgbench(String url, Path folder, int meters) throws IOException, SQLException {
        this.meters = meters;
        address = Optional.ofNullable(Driver.parseURL(url, null))
                .orElseThrow(
                        () -> new SQLException("the database must be jdbc:postgresql://HOST[:PORT]/NAME?user=USER"));
        script = Files.writeString(folder.resolve("sale.sql"), SALE);
        connection = DriverManager.getConnection(url);
        try (Statement statement = connection.createStatement()) {
            try (ResultSet fsync = statement.executeQuery("SHOW fsync")) {
                if (meters >= SalesRounds.METERS
                        && fsync.next()
                        && !fsync.getString(1).equals("on"))
                    throw new SQLException("this PostgreSQL has fsync off, so its commits are not durable");
            }
            statement.execute(TABLES);
        }
    }

    /** Gives the sales a second. */
    BigDecimal write(int sales) throws IOException, SQLException {
        int each = Math.max(1, sales / CLIENTS);
        ProcessBuilder command = new ProcessBuilder(
                        "pgbench",
                        "--no-vacuum",
                        "--protocol=prepared",
                        "--jobs=2",
                        "--client=" + CLIENTS,
                        "--transactions=" + each,
                        "--define=meters=" + meters,
                        "--file=" + script)
                .redirectErrorStream(true);
        // In the environment, since a password must not stand on a command line.
        VARIABLES.forEach((property, variable) -> Optional.ofNullable(address.getProperty(property))
                .ifPresent(value -> command.environment().put(variable, value)));
        command.environment().put("PGOPTIONS", "-c search_path=bare -c synchronous_commit=on");
        Process process = command.start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        Matcher rate = RATE.matcher(output);
        written += (long) each * CLIENTS;
        if (process.onExit().join().exitValue() != 0 || !rate.find() || stored() != written)
            throw new IOException("pgbench said: " + output.strip());
        return new BigDecimal(rate.group(1)).setScale(0, RoundingMode.DOWN);
    }

    private long stored() throws SQLException {
        try (Statement statement = connection.createStatement();
                ResultSet count = statement.executeQuery("SELECT COUNT(*) FROM sales")) {
            count.next();
            return count.getLong(1);
        }
    }

    @Override
    public void close() throws SQLException {
        try (connection;
                Statement statement = connection.createStatement()) {
            statement.execute("DROP SCHEMA bare CASCADE");
        }
    }
}
