package org.prepago.tools.cli.meter;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;
import org.prepago.tools.cli.Run;

/** {@code prepago meter --json} in this JVM, with commands on its standard input. */
record Piped(Run run) {
    static Piped meter(String commands, String... options) {
        InputStream before = System.in;
        System.setIn(new ByteArrayInputStream(commands.getBytes(StandardCharsets.UTF_8)));
        try {
            return new Piped(Run.prepago(Stream.concat(Stream.of("meter", "--json"), Stream.of(options))
                    .toArray(String[]::new)));
        } finally {
            System.setIn(before);
        }
    }

    static JsonNode parse(String line) {
        try {
            return new ObjectMapper().readTree(line);
        } catch (JsonProcessingException e) {
            throw new AssertionError("not JSON: " + line, e);
        }
    }

    List<JsonNode> replies() {
        return run.out().lines().map(Piped::parse).toList();
    }

    /** A field of each reply, empty where it is missing. */
    List<String> each(String field) {
        return replies().stream().map(reply -> reply.path(field).asText()).toList();
    }

    String last(String field) {
        List<String> values = each(field);
        if (values.isEmpty()) {
            throw new AssertionError("there was no reply: " + run.err());
        }
        return values.get(values.size() - 1);
    }
}
