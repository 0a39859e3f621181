package org.prepago.tools.system;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.prepago.tools.client.ServerClient.decimal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.LongAdder;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.prepago.meter.Meter;
import org.prepago.meter.fleet.Purchase;
import org.prepago.tools.client.ServerClient;
import org.prepago.tools.client.ServerException;

/** Terminals that sell without a pause, each repeating a request with its key, at the next server, until it is answered. */
final class Tills implements AutoCloseable {
    private static final int TERMINALS = 8;

    final Map<String, Purchase> answered = new ConcurrentHashMap<>();
    /** By HTTP status, with 0 for no answer. */
    final Map<Integer, LongAdder> failures = new ConcurrentHashMap<>();

    private final Map<String, String> meterOfKey = new ConcurrentHashMap<>();
    private final List<ServerClient> servers;
    private final List<Meter> meters;
    private final ExecutorService threads = Executors.newFixedThreadPool(TERMINALS);
    private final List<Future<?>> running = new ArrayList<>();
    private volatile boolean stopping;

    /** With several servers, each key is sent to all of them at once. */
    Tills(List<ServerClient> servers, List<Meter> meters) {
        this.servers = servers;
        this.meters = meters;
        for (int i = 0; i < TERMINALS; i++) {
            int terminal = i;
            running.add(threads.submit(() -> sell(terminal / servers.size(), terminal % servers.size())));
        }
    }

    private void sell(int series, int firstServer) {
        Random choice = new Random(series);
        for (int number = 0; !stopping; number++) {
            String key = series + "-" + number;
            String meter = meters.get(choice.nextInt(meters.size())).read().number();
            Purchase sale = buy(key, meter, BigDecimal.valueOf(1 + choice.nextInt(30), 1), firstServer);
            meterOfKey.put(key, meter);
            assertEquals(answered.computeIfAbsent(key, first -> sale), sale, "one key had two answers");
        }
    }

    private Purchase buy(String key, String meter, BigDecimal kwh, int firstServer) {
        for (int tries = firstServer; !threads.isShutdown(); tries++) {
            try {
                return servers.get(tries % servers.size()).buy(key, meter, ServerClient.By.KWH, kwh);
            } catch (ServerException e) {
                if (!e.isPassing()) throw e;
                failures.computeIfAbsent(e.status(), first -> new LongAdder()).increment();
                LockSupport.parkNanos(
                        Duration.ofMillis(tries == firstServer ? 1 : 100).toNanos());
            }
        }
        throw new IllegalStateException("no server answered " + key);
    }

    void awaitMore(int sales) throws InterruptedException {
        int wanted = answered.size() + sales;
        await(() -> answered.size() >= wanted);
    }

    void awaitFailure(int status) throws InterruptedException {
        await(() -> failures.containsKey(status));
    }

    private void await(BooleanSupplier done) throws InterruptedException {
        for (int tries = 0;
                tries < 12_000 && !done.getAsBoolean() && running.stream().noneMatch(Future::isDone);
                tries++) Thread.sleep(5);
        if (!done.getAsBoolean())
            running.stream().filter(Future::isDone).forEach(ended -> assertDoesNotThrow(() -> ended.get()));
        assertTrue(done.getAsBoolean(), () -> answered.size() + " sales, and failures " + failures);
    }

    /** Lets each terminal finish its sale, and holds the server's books and the meters against the answers. */
    void finishAndCheck(ServerClient server) throws Exception {
        stopping = true;
        for (Future<?> terminal : running) terminal.get(90, TimeUnit.SECONDS);
        for (Meter meter : meters) {
            String number = meter.read().number();
            List<Purchase> told = answered.keySet().stream()
                    .filter(key -> meterOfKey.get(key).equals(number))
                    .map(answered::get)
                    .toList();
            List<JsonNode> stored = history(server, number);
            assertEquals(
                    told.stream()
                            .map(sale -> sale.id() + " " + sale.tokens().get(0).reveal())
                            .sorted()
                            .toList(),
                    stored.stream()
                            .map(sale -> sale.get("id").asText() + " "
                                    + sale.at("/tokens/0").asText())
                            .sorted()
                            .toList());

            BigDecimal kwh = sum(stored, "kwh");
            ObjectNode request = JsonNodeFactory.instance
                    .objectNode()
                    .put("tariff", "ec/residential")
                    .put("date", "2026-03-31");
            request.putObject("inputs").put("kwh", kwh);
            if (!stored.isEmpty())
                assertEquals(decimal(server.call("POST", "/v1/bills", request), "total"), sum(stored, "charged"));
            assertTrue(meter.sync(Duration.ofSeconds(120)), meter::trouble);
            assertEquals(kwh.stripTrailingZeros().toPlainString(), Utility.credit(meter));
        }
        JsonNode verdict = server.call("POST", "/v1/audit/verifications", null);
        assertTrue(verdict.get("verified").asBoolean(), verdict.toString());
    }

    private static List<JsonNode> history(ServerClient server, String meter) {
        List<JsonNode> sales = new ArrayList<>();
        for (String after = ""; after != null; ) {
            JsonNode page = server.call("GET", "/v1/meters/" + meter + "/purchases?limit=1000&after=" + after, null);
            page.get("purchases").forEach(sales::add);
            after = page.get("next").textValue();
        }
        return sales;
    }

    private static BigDecimal sum(List<JsonNode> sales, String field) {
        return sales.stream().map(sale -> decimal(sale, field)).reduce(BigDecimal.ZERO, BigDecimal::add);
    }

    @Override
    public void close() {
        stopping = true;
        threads.shutdown();
    }
}
