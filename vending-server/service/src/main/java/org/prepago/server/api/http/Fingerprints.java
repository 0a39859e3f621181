package org.prepago.server.api.http;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.prepago.server.audit.keys.Sha256;

/** Tells a repeat from another request. Fingerprints are stored, so the text that is hashed must never change. */
final class Fingerprints {
    /** In these, and in a number of the request's record, "5.00" is 5. Elsewhere it is text, and "007" is not "7". */
    private static final Set<String> NUMBERS = Set.of(
            "amount",
            "base_year",
            "commission_percent",
            "count",
            "counted_cash",
            "credit_limit",
            "ea",
            "free_kwh_limit",
            "installation_cost",
            "ken",
            "key_type",
            "krn",
            "kwh",
            "last_tid",
            "low_credit_kwh",
            "opening_cash",
            "opening_kwh",
            "postpaid",
            "power_limit_watts",
            "remaining_kwh",
            "sgc",
            "starting_code",
            "ti",
            "unit_wh",
            "untyped_kwh",
            "very_low_credit_kwh",
            "watts");

    private Fingerprints() {}

    /** The order of fields, white space, nulls and the spelling of numbers make no difference. */
    static byte[] ofJson(String path, JsonNode body, Set<String> numbers) {
        return Sha256.of(path + "\n" + canonical("", body, numbers));
    }

    static byte[] ofText(String path, String body) {
        return Sha256.of(path + "\n" + body);
    }

    private static String canonical(String name, JsonNode value, Set<String> numbers) {
        if (value.isObject()) {
            return value.propertyStream()
                    .filter(field -> !field.getValue().isNull())
                    .sorted(Map.Entry.comparingByKey())
                    .map(field -> text(field.getKey()) + ":" + canonical(field.getKey(), field.getValue(), numbers))
                    .collect(Collectors.joining(",", "{", "}"));
        }
        if (value.isArray()) {
            Stream<String> items = value.valueStream().map(item -> canonical(name, item, numbers));
            // Each list of strings in the API is a set: of meters, events or days.
            return (value.path(0).isTextual() ? items.sorted().distinct() : items)
                    .collect(Collectors.joining(",", "[", "]"));
        }
        if (value.isNumber()) return number(value.decimalValue());
        if (!value.isTextual()) return value.asText();
        return (NUMBERS.contains(name) || numbers.contains(name)) && Fields.isDecimal(value.textValue())
                ? number(new BigDecimal(value.textValue()))
                : text(value.textValue());
    }

    private static String text(String text) {
        return text.length() + "'" + text;
    }

    // With an exponent, so that 1e999999999 stays short.
    private static String number(BigDecimal number) {
        BigDecimal shortest = number.stripTrailingZeros();
        return shortest.unscaledValue() + "e" + -shortest.scale();
    }
}
