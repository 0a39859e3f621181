package org.prepago.server.api.monitoring;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.prepago.server.api.Engine;
import org.prepago.server.api.TestServer;

class MonitoringIT {
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    // Its own, since a thousand more sales would slow each verification of the shared one.
    @AutoClose
    private static final TestServer SERVER = new TestServer(Engine.SQLITE).at(TestServer.MARCH);

    private long metric(String name) {
        return SERVER.get("/metrics")
                .is(200)
                .body()
                .lines()
                .filter(line -> line.startsWith(name + " "))
                .mapToLong(line -> new BigDecimal(line.substring(name.length() + 1)).longValueExact())
                .sum();
    }

    @Test
    void aSaleCountsOnceAndARouteHasOneSeriesForAllMeters() {
        String meter = SERVER.newMeter("ec/residential");
        String refused = "prepago_http_requests_seconds_count{method=\"POST\",route=\"/v1/purchases\",status=\"422\"}";
        long sales = metric("prepago_sales_total");
        long refusals = metric(refused);

        SERVER.buy(meter, "'tender':5", meter).is(201);
        SERVER.buy(meter, "'tender':5", meter).is(201);
        SERVER.buy(meter, "'tender':'0.01'", meter).is(422);
        SERVER.get("/v1/meters/" + meter).is(200);

        assertEquals(sales + 1, metric("prepago_sales_total"));
        TestServer.eventually(refusals + 1, () -> metric(refused));
        assertFalse(SERVER.get("/metrics").body().contains(meter));
        assertEquals("connected", SERVER.get("/ready").is(200).text("broker"));
    }

    @Test
    void aDatabaseThatCanBeReadButNotWrittenIsNotReady() throws SQLException {
        SERVER.get("/ready").is(200);
        try (Connection other = DriverManager.getConnection(SERVER.database);
                Statement lock = other.createStatement()) {
            lock.execute("BEGIN IMMEDIATE");
            SERVER.get("/v1/tariffs").is(200);
            SERVER.get("/ready").is(503);
        }
        TestServer.eventually(200, () -> SERVER.get("/ready").status());
    }

    @Test
    void aRequestKeepsItsOwnIdOnlyIfThatIsPlain() {
        assertEquals("till-7.42", idOfReplyTo("till-7.42"));
        assertTrue(idOfReplyTo("a b\"c").matches("\\p{XDigit}{8}-[0-9]+"));
    }

    private String idOfReplyTo(String id) {
        HttpRequest request = HttpRequest.newBuilder(SERVER.http().resolve("/v1/me"))
                .header("X-Request-Id", id)
                .build();
        return HTTP.sendAsync(request, HttpResponse.BodyHandlers.discarding())
                .join()
                .headers()
                .firstValue("X-Request-Id")
                .orElseThrow();
    }

    @Test
    void whileTheDatabaseIsStuckRequestsBeyondTheLimitAreRefusedAndSellNothing() throws SQLException {
        String meter = SERVER.newMeter("ec/residential");
        List<CompletableFuture<HttpResponse<String>>> replies;
        try (Connection other = DriverManager.getConnection(SERVER.database);
                Statement lock = other.createStatement()) {
            lock.execute("BEGIN IMMEDIATE");
            replies = IntStream.range(0, 1100)
                    .mapToObj(i -> buy(meter, meter + "-" + i))
                    .toList();
            TestServer.eventually(
                    true,
                    () -> replies.stream().filter(CompletableFuture::isDone).count() >= 1100 - 1024);
        }

        Map<Integer, List<HttpResponse<String>>> byStatus =
                replies.stream().map(CompletableFuture::join).collect(Collectors.groupingBy(HttpResponse::statusCode));
        assertEquals(Set.of(201, 503), byStatus.keySet());
        assertEquals(Optional.of("1"), byStatus.get(503).get(0).headers().firstValue("Retry-After"));
        assertEquals(
                byStatus.get(201).size() + ".0",
                SERVER.get("/v1/meters/" + meter).text("sold_kwh"));
    }

    private CompletableFuture<HttpResponse<String>> buy(String meter, String key) {
        return HTTP.sendAsync(
                HttpRequest.newBuilder(SERVER.http().resolve("/v1/purchases"))
                        .header("Authorization", "Bearer " + SERVER.adminKey())
                        .header("Idempotency-Key", key)
                        .POST(HttpRequest.BodyPublishers.ofString("{\"meter\":\"" + meter + "\",\"kwh\":1}"))
                        .build(),
                HttpResponse.BodyHandlers.ofString());
    }
}
