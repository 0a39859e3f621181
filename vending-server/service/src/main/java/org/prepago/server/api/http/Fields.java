package org.prepago.server.api.http;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.exc.MismatchedInputException;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.prepago.pricing.money.Energy;
import org.prepago.server.store.Refusal;

/** A JSON object in a request. A field that is null counts as absent, and each fault is refused by the field's name. */
final class Fields {
    private static final int MAX_DEPTH = 16;
    private static final int MAX_DIGITS = 40;
    private static final int MAX_TEXT = 500;
    // A parsed value takes far more memory than its text. The largest import has about half a million.
    private static final int MAX_TOKENS = 750_000;
    private static final Pattern DECIMAL = Pattern.compile("-?[0-9]+(\\.[0-9]+)?");
    private static final ObjectMapper JSON = new ObjectMapper(JsonFactory.builder()
                    .streamReadConstraints(StreamReadConstraints.builder()
                            .maxNestingDepth(MAX_DEPTH)
                            .maxNumberLength(100)
                            .maxTokenCount(MAX_TOKENS)
                            .build())
                    .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                    .build())
            .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS, DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

    private final JsonNode object;
    private final String prefix;

    private Fields(JsonNode object, String prefix) {
        this.object = object;
        this.prefix = prefix;
    }

    static Fields parse(byte[] body) {
        JsonNode tree;
        try {
            tree = JSON.readTree(body);
        } catch (StreamConstraintsException | NumberFormatException | ArithmeticException e) {
            throw Refusal.invalid("the JSON is nested more than " + MAX_DEPTH + " deep, has more than " + MAX_TOKENS
                    + " parts, or holds a number that is too large");
        } catch (MismatchedInputException e) {
            throw Refusal.invalid("the body is not valid JSON: more text follows the object");
        } catch (JsonProcessingException e) {
            JsonLocation at = e.getLocation();
            throw Refusal.invalid("the body is not valid JSON"
                    + (at == null ? "" : " at line " + at.getLineNr() + ", column " + at.getColumnNr()) + ": "
                    + e.getOriginalMessage().replaceFirst("(?s)(: was| \\(for| \\(start|: expected|: enable).*", ""));
        } catch (IOException e) {
            throw Refusal.invalid("the body is not valid JSON: it is not UTF-8");
        }
        if (!tree.isObject()) throw Refusal.invalid("the body must be a JSON object");
        return new Fields(tree, "");
    }

    static boolean isDecimal(String text) {
        return text.length() <= MAX_TEXT && DECIMAL.matcher(text).matches();
    }

    byte[] fingerprint(String path) {
        try {
            return Fingerprints.ofJson(path, object);
        } catch (ArithmeticException e) {
            throw Refusal.invalid("the JSON holds a number that is too large");
        }
    }

    /** A misspelt field is refused, since ignoring one such as max_charge could cost money. */
    Fields only(String... known) {
        for (String name : names()) {
            if (!Arrays.asList(known).contains(name)) {
                throw Refusal.invalid("unknown field " + Refusal.quote(prefix + name) + "; the fields here are "
                        + String.join(", ", known));
            }
        }
        return this;
    }

    List<String> names() {
        return object.properties().stream()
                .filter(field -> !field.getValue().isNull())
                .map(Map.Entry::getKey)
                .toList();
    }

    <T> T required(String name, Function<String, Optional<T>> reader) {
        return reader.apply(name).orElseThrow(() -> invalid(name, "is missing"));
    }

    Optional<String> text(String name) {
        return node(name).map(node -> {
            if (!node.isTextual()) throw invalid(name, "must be a string");
            return checked(name, node.textValue());
        });
    }

    /** A string, or a number as it was written. */
    Optional<String> textOrNumber(String name) {
        return node(name).flatMap(node -> node.isNumber() ? decimal(name).map(BigDecimal::toPlainString) : text(name));
    }

    Optional<BigDecimal> decimal(String name) {
        return node(name).map(node -> {
            if (!node.isNumber()
                    && !(node.isTextual()
                            && DECIMAL.matcher(checked(name, node.textValue())).matches())) {
                throw invalid(name, "must be a decimal number with a point and no separators, such as \"12.30\"");
            }
            BigDecimal number = node.isNumber() ? node.decimalValue() : new BigDecimal(node.textValue());
            if ((long) number.precision() - number.scale() > MAX_DIGITS) throw invalid(name, "is too large");
            if (number.scale() > MAX_DIGITS) throw invalid(name, "has too many decimals");
            return number.stripTrailingZeros();
        });
    }

    Optional<BigDecimal> notNegative(String name) {
        return decimal(name).map(number -> {
            if (number.signum() < 0) throw invalid(name, "cannot be negative");
            return number;
        });
    }

    Optional<BigDecimal> positive(String name) {
        return decimal(name).map(number -> {
            if (number.signum() <= 0)
                throw invalid(name, "must be above zero, and is " + (number.signum() == 0 ? "zero" : "negative"));
            return number;
        });
    }

    Optional<Integer> integer(String name, int least, int most) {
        return decimal(name).map(number -> {
            if (number.scale() > 0
                    || number.compareTo(BigDecimal.valueOf(least)) < 0
                    || number.compareTo(BigDecimal.valueOf(most)) > 0) {
                throw invalid(name, "must be a whole number from " + least + " to " + most);
            }
            return number.intValueExact();
        });
    }

    Optional<Energy> kwh(String name) {
        return notNegative(name).map(kwh -> {
            if (kwh.compareTo(BigDecimal.valueOf(1_000_000_000)) > 0) throw invalid(name, "is too large");
            return Refusal.ifInvalid(prefix + name, () -> Energy.ofKwh(kwh));
        });
    }

    Optional<Boolean> flag(String name) {
        return node(name).map(node -> {
            if (!node.isBoolean()) throw invalid(name, "must be true or false");
            return node.booleanValue();
        });
    }

    Optional<Instant> time(String name) {
        return text(name).map(text -> Times.instant(prefix + name, text));
    }

    Optional<LocalDate> date(String name) {
        return text(name).map(text -> Times.date(prefix + name, text));
    }

    boolean has(String name) {
        return node(name).isPresent();
    }

    /** Every field as text, as a command line would give it. A list has commas between its items. */
    Map<String, String> asTexts() {
        Map<String, String> texts = new LinkedHashMap<>();
        names().forEach(name -> texts.put(
                name,
                object.get(name).isArray()
                        ? object.get(name)
                                .valueStream()
                                .map(item -> asText(name, item))
                                .collect(Collectors.joining(","))
                        : asText(name, object.get(name))));
        return texts;
    }

    private String asText(String name, JsonNode value) {
        if (value.isBoolean()) return value.booleanValue() ? "1" : "0";
        Fields alone = new Fields(JSON.createObjectNode().set(name, value), prefix);
        return alone.required(name, alone::textOrNumber);
    }

    /** An empty object, if it is absent. */
    Fields object(String name) {
        JsonNode node = node(name).orElseGet(JSON::createObjectNode);
        if (!node.isObject()) throw invalid(name, "must be an object");
        return new Fields(node, prefix + name + ".");
    }

    Optional<List<String>> texts(String name) {
        return node(name).map(node -> {
            if (!node.isArray() || !node.valueStream().allMatch(JsonNode::isTextual))
                throw invalid(name, "must be a list of strings");
            return node.valueStream()
                    .map(item -> checked(name, item.textValue()))
                    .toList();
        });
    }

    List<Supplier<Fields>> objects(String name) {
        JsonNode list =
                node(name).filter(JsonNode::isArray).orElseThrow(() -> invalid(name, "must be a list of objects"));
        return list.valueStream()
                .<Supplier<Fields>>map(item -> () -> {
                    if (!item.isObject()) throw Refusal.invalid("it must be an object");
                    return new Fields(item, "");
                })
                .toList();
    }

    /** Text that is not blank. */
    Optional<String> words(String name) {
        return text(name).map(String::strip).filter(text -> !text.isEmpty());
    }

    boolean isText(String name) {
        return object.path(name).isTextual();
    }

    Refusal invalid(String name, String fault) {
        return Refusal.invalid(prefix + name + " " + fault);
    }

    private String checked(String name, String text) {
        if (text.length() > MAX_TEXT)
            throw invalid(name, "is too large: it is longer than " + MAX_TEXT + " characters");
        // Half of a surrogate pair would not come back from the database as it went in.
        if (text.codePoints().anyMatch(c -> Character.isISOControl(c) || Character.getType(c) == Character.SURROGATE)) {
            throw invalid(name, "holds a control character");
        }
        return text;
    }

    private Optional<JsonNode> node(String name) {
        return Optional.ofNullable(object.get(name)).filter(node -> !node.isNull());
    }
}
