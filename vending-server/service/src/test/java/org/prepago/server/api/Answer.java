package org.prepago.server.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** An HTTP reply. */
public record Answer(int status, String body) {
    public JsonNode json() {
        try {
            return new ObjectMapper().readTree(body);
        } catch (JsonProcessingException e) {
            throw new AssertionError("not JSON: " + body, e);
        }
    }

    public String text(String field) {
        assertTrue(json().has(field), field + " in " + body);
        return json().get(field).asText();
    }

    /** Several fields, with spaces between them. */
    public String texts(String fields) {
        return Stream.of(fields.split(" ")).map(this::text).collect(Collectors.joining(" "));
    }

    public List<String> list(String field) {
        return json().get(field).valueStream().map(JsonNode::asText).toList();
    }

    /** The items, as {@code name=amount name=amount}. */
    public String items() {
        return json().get("items")
                .valueStream()
                .map(item ->
                        item.get("name").textValue() + "=" + item.get("amount").textValue())
                .collect(Collectors.joining(" "));
    }

    public Answer is(int expected) {
        assertEquals(expected, status, body);
        return this;
    }

    public Answer isProblem(int expected, String code, String mentions) {
        assertEquals(code, is(expected).text("code"), body);
        assertTrue(text("detail").contains(mentions), body);
        return this;
    }
}
