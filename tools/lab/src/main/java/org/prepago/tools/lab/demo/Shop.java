package org.prepago.tools.lab.demo;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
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
        ObjectNode request = JsonNodeFactory.instance.objectNode().put("tariff", tariff);
        request.putObject("inputs").put("kwh", kwh);
        return server.call("POST", "/v1/bills", request);
    }

    private static JsonNode order(Meter meter, String tender) {
        return JsonNodeFactory.instance
                .objectNode()
                .put("meter", meter.read().number())
                .put("tender", tender);
    }
}
