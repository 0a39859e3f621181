package org.prepago.meter.profile;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.function.Function;

/** One object of a profile, whose faults are named by their path. Numbers and flags may be given as text. */
record Fields(String prefix, JsonNode object) {
    boolean has(String name) {
        return object.hasNonNull(name);
    }

    Fields child(String name) {
        if (!required(name).isObject()) {
            throw wrong(name, "must be an object");
        }
        return new Fields(prefix + name + ".", object.get(name));
    }

    String text(String name) {
        JsonNode value = required(name);
        if (value.isContainerNode()) {
            throw wrong(name, "must be text or a number");
        }
        return value.asText();
    }

    int whole(String name) {
        String text = text(name).strip().replaceFirst("\\.0$", "");
        if (!text.matches("\\d{1,9}")) {
            throw wrong(name, "must be a whole number of at most 9 digits");
        }
        return Integer.parseInt(text);
    }

    int whole(String name, int absent) {
        return has(name) ? whole(name) : absent;
    }

    boolean flag(String name) {
        String text = has(name) ? text(name) : "false";
        if (!text.equalsIgnoreCase("true") && !text.equalsIgnoreCase("false")) {
            throw wrong(name, "must be true or false");
        }
        return Boolean.parseBoolean(text);
    }

    <T> T parsed(String name, Function<String, T> parser) {
        try {
            return parser.apply(text(name).strip());
        } catch (IllegalArgumentException e) {
            throw wrong(name, "is wrong: " + e.getMessage());
        }
    }

    ProfileException wrong(String name, String fault) {
        return new ProfileException(prefix + name + " " + fault);
    }

    private JsonNode required(String name) {
        if (!has(name)) {
            throw wrong(name, "is missing");
        }
        return object.get(name);
    }
}
