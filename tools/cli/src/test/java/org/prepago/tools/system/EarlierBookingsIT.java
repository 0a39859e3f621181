package org.prepago.tools.system;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import de.siegmar.fastcsv.reader.CsvReader;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.flywaydb.core.Flyway;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.prepago.tools.cli.server.Stored;

/**
 * Release 0.1.0 had no bookings. It made this installation over five months and in five currencies, with sales late on
 * each month's last day, reversals in later months, debts, free credit, replacements, a surplus and a taken token.
 */
class EarlierBookingsIT {
    @TempDir
    private Path folder;

    @ParameterizedTest
    @EnumSource(Engine.class)
    void eachChangeIsBookedWhereTheReleasesReportsCountedIt(Engine engine) throws IOException, SQLException {
        Stored site = Stored.unpack("cases/five-months.zip", folder);
        String database = engine.newDatabase(site.data());
        if (engine == Engine.POSTGRESQL) copyUnmigrated(site, database);
        JsonNode released = site.replies();

        try (Utility utility = Utility.storingIn(site.data(), database, new Random(1))) {
            released.required("answers")
                    .forEachEntry((path, body) -> assertEquals(body.asText(), utility.read(path), path));

            Map<String, String> madeOn = new HashMap<>();
            CsvReader.builder()
                    .ofNamedCsvRecord(utility.read("/v1/reports/journal"))
                    .forEach(row -> madeOn.put(row.getField("document"), row.getField("made_on")));
            released.required("sold_on")
                    .forEachEntry((invoice, day) -> assertEquals(day.asText(), madeOn.get(invoice), invoice));

            released.required("looked_up")
                    .forEachEntry(
                            (path, name) -> assertEquals(name, utility.get(path).get("name"), path));

            utility.post("/v1/month-closings", "{'month':'2026-04'}");
            released.required("answers")
                    .forEachEntry((path, body) -> assertEquals(body.asText(), utility.read(path), path));
        }
    }

    // The product's own move to PostgreSQL would migrate in SQLite first.
    private static void copyUnmigrated(Stored site, String url) throws SQLException {
        Flyway.configure()
                .dataSource(url, null, null)
                .locations("classpath:org/prepago/server/migrations")
                .placeholders(Map.of("key", "TEXT COLLATE \"C\"", "bytes", "BYTEA", "clustered", ""))
                .target("5")
                .load()
                .migrate();
        try (Connection source = site.connect("data/prepago.db");
                Connection target = DriverManager.getConnection(url);
                Statement query = source.createStatement()) {
            List<String> tables = new ArrayList<>();
            try (ResultSet names = query.executeQuery("SELECT name FROM sqlite_master WHERE type = 'table'"
                    + " AND name NOT LIKE 'sqlite%' AND name NOT LIKE 'flyway%' ORDER BY rowid")) {
                while (names.next()) tables.add(names.getString(1));
            }
            for (String table : tables) {
                try (ResultSet rows = query.executeQuery("SELECT * FROM " + table)) {
                    insert(target, table, rows);
                }
            }
        }
    }

    private static void insert(Connection target, String table, ResultSet rows) throws SQLException {
        int columns = rows.getMetaData().getColumnCount();
        try (Statement delete = target.createStatement();
                PreparedStatement insert = target.prepareStatement(
                        "INSERT INTO " + table + " VALUES (?" + ", ?".repeat(columns - 1) + ")")) {
            delete.execute("DELETE FROM " + table);
            while (rows.next()) {
                for (int column = 1; column <= columns; column++) insert.setObject(column, rows.getObject(column));
                insert.addBatch();
            }
            insert.executeBatch();
        }
    }
}
