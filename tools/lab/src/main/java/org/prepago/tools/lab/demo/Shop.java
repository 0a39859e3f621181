package org.prepago.tools.lab.demo;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Map;
import org.prepago.meter.Meter;
import org.prepago.tools.client.ServerClient;

/** A point of sale, which uses the HTTP API as any terminal would. */
final class Shop {
    private final ServerClient server;
    private int sales;

    Shop(ServerClient server) {
        this.server = server;
    }

    JsonNode quote(Meter meter, String tender) {
        return server.call("POST", "/v1/quotes", order(meter, tender));
    }

    JsonNode buy(Meter meter, String tender) {
        return server.call("POST", "/v1/purchases", order(meter, tender), "Idempotency-Key", "story-" + ++sales);
    }

    JsonNode history(Meter meter) {
        return server.call("GET", "/v1/meters/" + meter.read().number() + "/purchases", null)
                .path("purchases");
    }

    JsonNode postpaidBill(String tariff, String kwh) {
        return server.call("POST", "/v1/bills", Map.of("tariff", tariff, "inputs", Map.of("kwh", kwh)));
    }

    private static Map<String, String> order(Meter meter, String tender) {
        return Map.of("meter", meter.read().number(), "tender", tender);
    }
}
