package org.prepago.tools.client.io;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** A JSON object to print. It uses Jackson's generator alone, because an object mapper takes 0.2 s to start. */
public final class Json {
    private final Map<String, Object> fields = new LinkedHashMap<>();

    /**
     * A value is another object, a collection, a boolean, an integer or an optional, which is null if empty. Anything
     * else is written as a string.
     */
    public Json with(String name, Object value) {
        fields.put(name, value);
        return this;
    }

    public void print(PrintWriter out) {
        try (JsonGenerator json = new JsonFactory().createGenerator(out)) {
            write(json.disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET), this);
        } catch (IOException problem) {
            throw new UncheckedIOException(problem);
        }
        out.println();
    }

    private static void write(JsonGenerator json, Object value) throws IOException {
        if (value instanceof Json object) {
            json.writeStartObject();
            for (Map.Entry<String, Object> field : object.fields.entrySet()) {
                json.writeFieldName(field.getKey());
                write(json, field.getValue());
            }
            json.writeEndObject();
        } else if (value instanceof Collection<?> elements) {
            json.writeStartArray();
            for (Object element : elements) {
                write(json, element);
            }
            json.writeEndArray();
        } else if (value instanceof Optional<?> optional) {
            if (optional.isPresent()) {
                write(json, optional.get());
            } else {
                json.writeNull();
            }
        } else if (value instanceof Boolean flag) {
            json.writeBoolean(flag);
        } else if (value instanceof Integer count) {
            json.writeNumber(count);
        } else {
            json.writeString(value.toString());
        }
    }
}
