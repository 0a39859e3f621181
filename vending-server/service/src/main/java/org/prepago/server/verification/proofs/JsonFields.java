package org.prepago.server.verification.proofs;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.Base64;
import org.prepago.server.store.Json;

/** Strict reading of the documents in this package. Each fault is an {@code IllegalArgumentException} that names it. */
final class JsonFields {
    private JsonFields() {}

    static JsonNode parse(String text) {
        try {
            return Json.MAPPER.readTree(text);
        } catch (JsonProcessingException e) {
            throw new IllegalArgumentException(
                    "it is not JSON: "
                            + e.getOriginalMessage().lines().findFirst().orElse(""),
                    e);
        }
    }

    static String text(JsonNode object, String name) {
        if (!object.path(name).isTextual()) throw new IllegalArgumentException(name + " must be a string");
        return object.get(name).textValue();
    }

    static long number(JsonNode object, String name) {
        JsonNode value = object.path(name);
        if (!value.isIntegralNumber() || !value.canConvertToLong()) {
            throw new IllegalArgumentException(name + " must be a whole number");
        }
        return value.longValue();
    }

    static byte[] bytes(JsonNode value, String name, int length) {
        try {
            byte[] bytes = Base64.getDecoder().decode(value.asText());
            if (bytes.length == length) return bytes;
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(name + " is not base 64", e);
        }
        throw new IllegalArgumentException(name + " must be " + length + " bytes, in base 64");
    }
}
