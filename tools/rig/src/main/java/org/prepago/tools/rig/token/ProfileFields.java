package org.prepago.tools.rig.token;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.prepago.meter.profile.MeterJson;
import org.prepago.meter.profile.Profile;
import org.prepago.meter.profile.ProfileException;
import org.prepago.tools.client.io.UsageException;

/** A meter's profile as flat text fields. They hold its key. */
public final class ProfileFields {
    private ProfileFields() {}

    /** The fields of its {@code tokens} or its {@code settings}. A list is its words, with spaces between them. */
    public static Map<String, String> of(Profile profile, String part) {
        Map<String, String> fields = new LinkedHashMap<>();
        try {
            for (Map.Entry<String, JsonNode> field :
                    MeterJson.MAPPER.readTree(profile.reveal()).path(part).properties()) {
                JsonNode value = field.getValue();
                if (value.isArray()) {
                    fields.put(
                            field.getKey(),
                            value.valueStream().map(JsonNode::asText).collect(Collectors.joining(" ")));
                } else if (!value.isNull()) {
                    fields.put(
                            field.getKey(),
                            value.isNumber()
                                    ? value.decimalValue().toPlainString()
                                    : value.asText().strip());
                }
            }
        } catch (JsonProcessingException e) {
            throw new IllegalStateException("a profile writes valid JSON", e);
        }
        return fields;
    }

    public static Profile read(Path file) {
        try {
            return Profile.read(file);
        } catch (ProfileException e) {
            throw new UsageException(e);
        }
    }
}
