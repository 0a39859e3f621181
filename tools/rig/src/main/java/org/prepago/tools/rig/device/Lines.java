package org.prepago.tools.rig.device;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;
import java.io.Reader;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.prepago.meter.console.Console;
import org.prepago.meter.console.Words;
import org.prepago.pricing.text.Pairs;
import org.prepago.pricing.text.Texts;

/** The line protocol's text. */
final class Lines {
    static final int LONGEST = 1 << 16;
    private static final JsonMapper JSON = JsonMapper.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS, DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
            .build();

    private Lines() {}

    /** The next line that is neither blank nor a comment, or empty at the end. */
    static Optional<String> read(Reader in) throws IOException {
        for (Optional<String> line = next(in); line.isPresent(); line = next(in)) {
            if (line.get().length() > LONGEST) {
                throw new IOException("a line is longer than " + LONGEST + " characters");
            }
            if (!Console.isBlank(line.get())) {
                return line.map(Texts::tidy);
            }
        }
        return Optional.empty();
    }

    /** The next line that is not empty. One that is too long is cut at the first character beyond the limit. */
    static Optional<String> next(Reader in) throws IOException {
        StringBuilder line = new StringBuilder();
        for (int c = in.read(); c >= 0; c = in.read()) {
            boolean ends = c == '\n' || c == '\r';
            if (ends ? !line.isEmpty() : line.append((char) c).length() > LONGEST) {
                break;
            }
        }
        return line.isEmpty() ? Optional.empty() : Optional.of(line.toString());
    }

    /** Reads a JSON object, or {@code NAME=VALUE} words. */
    static Map<String, String> fields(String reply) {
        try {
            if (!reply.startsWith("{")) {
                return Pairs.parse(Words.split(reply));
            }
            Map<String, String> fields = new LinkedHashMap<>();
            flatten(JSON.readTree(reply), fields);
            return fields;
        } catch (JsonProcessingException | IllegalArgumentException e) {
            // A device that echoes would otherwise put a key in the report.
            throw new DeviceException("the device's reply is neither a JSON object nor NAME=VALUE words: "
                    + Texts.quote(Transcript.withoutKeys(reply)));
        }
    }

    static String reply(Map<String, String> fields) {
        try {
            return JSON.writeValueAsString(fields);
        } catch (JsonProcessingException e) {
            throw new IllegalStateException("a reply holds only text", e);
        }
    }

    private static void flatten(JsonNode object, Map<String, String> fields) {
        for (Map.Entry<String, JsonNode> field : object.properties()) {
            JsonNode value = field.getValue();
            if (value.isObject()) {
                flatten(value, fields);
            } else if (value.isArray()) {
                fields.put(
                        field.getKey(),
                        value.valueStream().map(JsonNode::asText).collect(Collectors.joining(",")));
            } else if (!value.isNull()) {
                fields.put(field.getKey(), value.asText());
            }
        }
    }
}
