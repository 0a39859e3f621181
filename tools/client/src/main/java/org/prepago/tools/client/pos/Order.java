package org.prepago.tools.client.pos;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.util.Optional;
import org.prepago.tools.client.ServerClient;
import org.prepago.tools.client.ServerClient.By;

/**
 * What a customer asks for.
 *
 * @param later whether the sale stays pending until it is confirmed or reversed
 */
public record Order(String meter, By by, BigDecimal amount, Optional<BigDecimal> maxCharge, boolean later) {
    public Order {
        amount = amount.stripTrailingZeros();
        maxCharge = maxCharge.map(BigDecimal::stripTrailingZeros);
    }

    static Order of(JsonNode json) {
        By by = json.has("kwh") ? By.KWH : By.TENDER;
        return new Order(
                json.path("meter").asText(),
                by,
                ServerClient.decimal(json, field(by)),
                json.has("max_charge") ? Optional.of(ServerClient.decimal(json, "max_charge")) : Optional.empty(),
                json.has("confirm"));
    }

    /** As the HTTP API takes it. */
    ObjectNode toJson() {
        ObjectNode json = JsonNodeFactory.instance.objectNode().put("meter", meter);
        json.put(field(by), amount.toPlainString());
        maxCharge.ifPresent(most -> json.put("max_charge", most.toPlainString()));
        return later ? json.put("confirm", "later") : json;
    }

    private static String field(By by) {
        return by == By.KWH ? "kwh" : "tender";
    }
}
