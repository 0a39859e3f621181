package org.prepago.tools.lab.benchmark;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.SplittableRandom;
import java.util.UUID;
import org.prepago.server.store.jdbc.Databases;

/** The twelve rows that any sale needs, numbered in order, written by tuned, bare JDBC in batches of 64, with the server's durability. */
final class BareSales implements AutoCloseable {
    private static final int BATCH = 64;
    private static final String SETUP = """
            PRAGMA journal_mode = WAL;
            PRAGMA synchronous = FULL;
            PRAGMA cache_size = -131072;
            PRAGMA wal_autocheckpoint = 10000;
            CREATE TABLE idempotency (key TEXT PRIMARY KEY, sale INTEGER, request TEXT) WITHOUT ROWID;
            CREATE TABLE months (meter INTEGER PRIMARY KEY, energy INTEGER, billed INTEGER);
            CREATE TABLE sales (id INTEGER PRIMARY KEY, meter INTEGER, at INTEGER, total INTEGER) WITHOUT ROWID;
            CREATE INDEX sales_by_meter ON sales (meter, at);
            CREATE TABLE lines (sale INTEGER, item TEXT, amount INTEGER, PRIMARY KEY (sale, item)) WITHOUT ROWID;
            CREATE TABLE ledger (sale INTEGER, account TEXT, amount INTEGER, PRIMARY KEY (sale, account)) WITHOUT ROWID;
            CREATE TABLE tokens (sale INTEGER PRIMARY KEY, sealed BLOB) WITHOUT ROWID;
            CREATE TABLE audit (number INTEGER PRIMARY KEY, leaf BLOB, body TEXT);
            CREATE TABLE outbox (meter INTEGER, number INTEGER, sale INTEGER, PRIMARY KEY (meter, number)) WITHOUT ROWID""";

    private final Connection connection;
    private final Map<String, PreparedStatement> statements = new HashMap<>();
    private final SplittableRandom random = new SplittableRandom(1);
    private final String entry = "x".repeat(200);
    private final int meters;
    private long sales;

    BareSales(Path file, int meters) throws SQLException {
        this.meters = meters;
        Properties options = new Properties();
        options.setProperty("jdbc.get_generated_keys", "false");
        connection = DriverManager.getConnection(Databases.sqliteUrl(file), options);
        try (Statement statement = connection.createStatement()) {
            for (String sql : SETUP.split(";", -1)) statement.execute(sql);
        }
        connection.setAutoCommit(false);
    }

    /** Gives the sales a second. */
    BigDecimal write(int count) throws SQLException {
        long began = System.nanoTime();
        for (int i = 1; i <= count; i++) {
            sale(++sales, random.nextInt(meters));
            if (i % BATCH == 0 || i == count) connection.commit();
        }
        return Figures.aSecond(count, System.nanoTime() - began);
    }

    private void sale(long sale, int meter) throws SQLException {
        insert("INSERT INTO idempotency VALUES (?, ?, ?)", uuid(), sale, "meter=90000000001 tender=10.00");
        insert(
                "INSERT INTO months VALUES (?, 100, 1000) ON CONFLICT DO UPDATE SET energy = energy + 100, billed = billed + 1000",
                meter);
        insert("INSERT INTO sales VALUES (?, ?, ?, 1000)", sale, meter, sale);
        for (String item : List.of("energy", "commercialisation", "public_lighting"))
            insert("INSERT INTO lines VALUES (?, ?, ?)", sale, item, meter);
        for (String account : List.of("vendor", "service", "third_party"))
            insert("INSERT INTO ledger VALUES (?, ?, ?)", sale, account, meter);
        insert("INSERT INTO tokens VALUES (?, ?)", sale, new byte[48]);
        insert("INSERT INTO audit VALUES (?, ?, ?)", sale, new byte[32], entry);
        insert("INSERT INTO outbox VALUES (?, ?, ?)", meter, sale, sale);
    }

    private String uuid() {
        return new UUID(random.nextLong(), random.nextLong()).toString();
    }

    private void insert(String sql, Object... values) throws SQLException {
        PreparedStatement statement = statements.get(sql);
        if (statement == null) {
            statement = connection.prepareStatement(sql);
            statements.put(sql, statement);
        }
        for (int i = 0; i < values.length; i++) statement.setObject(i + 1, values[i]);
        statement.executeUpdate();
    }

    @Override
    public void close() throws SQLException {
        connection.close();
    }
}
