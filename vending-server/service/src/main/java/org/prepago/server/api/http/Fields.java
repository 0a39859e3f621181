package org.prepago.server.api.http;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.exc.MismatchedInputException;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.io.IOException;
import java.lang.reflect.Type;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.prepago.pricing.money.Energy;
import org.prepago.pricing.wording.Message;
import org.prepago.server.api.http.Field.NotNegative;
import org.prepago.server.api.http.Field.OfSeveralKinds;
import org.prepago.server.api.http.Field.OrNumber;
import org.prepago.server.api.http.Field.Positive;
import org.prepago.server.api.http.Field.Range;
import org.prepago.server.api.http.Field.WholeFile;
import org.prepago.server.api.http.Field.Words;
import org.prepago.server.store.Json;
import org.prepago.server.store.Refusal;

/** A JSON object in a request. A field that is null counts as absent, and each fault is refused by the field's name. */
public final class Fields {
    private static final int MAX_DIGITS = 40;
    private static final int MAX_TEXT = 500;
    private static final BigDecimal MAX_KWH = BigDecimal.valueOf(1_000_000_000);
    private static final Pattern DECIMAL = Pattern.compile("-?[0-9]+(\\.[0-9]+)?");

    private final JsonNode object;
    private final String prefix;

    private Fields(JsonNode object, String prefix) {
        this.object = object;
        this.prefix = prefix;
    }

    public static Fields parse(byte[] body) {
        JsonNode tree;
        try {
            tree = Json.MAPPER.readTree(body);
        } catch (StreamConstraintsException | NumberFormatException | ArithmeticException e) {
            throw Refusal.invalid(
                    "the JSON is nested more than {0} deep, has more than {1} parts, or holds a number that is"
                            + " too large",
                    Json.MAX_DEPTH, Json.MAX_TOKENS);
        } catch (MismatchedInputException e) {
            throw Refusal.invalid("the body is not valid JSON: more text follows the object");
        } catch (JsonProcessingException e) {
            JsonLocation at = e.getLocation();
            throw Refusal.invalid(
                    "the body is not valid JSON{0}: {1}",
                    at == null
                            ? Message.EMPTY
                            : Message.of(" at line {0}, column {1}", at.getLineNr(), at.getColumnNr()),
                    Message.foreign(e.getOriginalMessage()
                            .replaceFirst("(?s)(: was| \\(for| \\(start|: expected|: enable).*", "")));
        } catch (IOException e) {
            throw Refusal.invalid("the body is not valid JSON: it is not UTF-8");
        }
        if (!tree.isObject()) throw Refusal.invalid("the body must be a JSON object");
        return new Fields(tree, "");
    }

    /** One item of a list. */
    public static Fields ofRow(JsonNode row) {
        if (!row.isObject()) throw Refusal.invalid("it must be an object");
        return new Fields(row, "");
    }

    /** The items of a list, unread. */
    public List<JsonNode> rows(String name) {
        return object.path(name).valueStream().toList();
    }

    static boolean isDecimal(String text) {
        return text.length() <= MAX_TEXT && DECIMAL.matcher(text).matches();
    }

    Fields with(String name, String text) {
        return new Fields(object.<ObjectNode>deepCopy().put(name, text), prefix);
    }

    byte[] fingerprint(String path, Set<String> numbers) {
        try {
            return Fingerprints.ofJson(path, object, numbers);
        } catch (ArithmeticException e) {
            throw Refusal.invalid("the JSON holds a number that is too large");
        }
    }

    /** Reads a record. Its constructor may throw an {@code IllegalArgumentException} that begins with a field's name. */
    public <R> R as(Class<R> record) {
        List<Field> fields = Field.of(record);
        if (!record.isAnnotationPresent(OfSeveralKinds.class))
            only(fields.stream().map(field -> field.name).toList());
        Object[] values = fields.stream().map(this::read).toArray();
        try {
            return Calls.construct(record, values);
        } catch (IllegalArgumentException e) {
            throw Refusal.invalid("{0}{1}", prefix, e);
        }
    }

    /** A misspelt field is refused, since ignoring one such as max_charge could cost money. */
    public void only(List<String> known) {
        for (String name : names()) {
            if (!known.contains(name)) {
                throw Refusal.invalid(
                        "unknown field {0}; the fields here are {1}",
                        Refusal.quote(prefix + name), String.join(", ", known));
            }
        }
    }

    /** For a field that only some requests need. */
    public void require(String... needed) {
        for (String name : needed) {
            if (!names().contains(name)) throw refusal(name, Message.of("is missing"));
        }
    }

    public List<String> names() {
        return object.propertyStream()
                .filter(field -> !field.getValue().isNull())
                .map(Map.Entry::getKey)
                .toList();
    }

    /** A field as a command line would give it. A list has commas between its items. */
    public String asText(String name) {
        JsonNode node = object.path(name);
        return (node.isArray() ? node.valueStream() : Stream.of(node))
                .map(item -> item.isBoolean() ? (item.booleanValue() ? "1" : "0") : textOrNumber(name, item))
                .collect(Collectors.joining(","));
    }

    public List<String> texts(String name) {
        JsonNode node = object.path(name);
        if (!node.isArray() || !node.valueStream().allMatch(JsonNode::isTextual))
            throw refusal(name, Message.of("must be a list of strings"));
        return node.valueStream().map(item -> text(name, item)).toList();
    }

    private Object read(Field field) {
        Optional<Object> value = Optional.ofNullable(object.get(field.name))
                .filter(node -> !node.isNull())
                .or(() -> whenAbsent(field.type))
                .map(node -> value(field, field.type, node))
                .filter(found -> !(found.equals("") && field.is(Words.class)));
        return field.isOptional ? value : value.orElseThrow(() -> refusal(field.name, Message.of("is missing")));
    }

    /** A node, and a list of rows, have refusals of their own for being absent. */
    private static Optional<JsonNode> whenAbsent(Type type) {
        if (isOpenObject(type)) return Optional.of(Json.MAPPER.createObjectNode());
        return type == JsonNode.class || isRows(type) ? Optional.of(MissingNode.getInstance()) : Optional.empty();
    }

    /** Each supplier reads one row, so that every bad row can be named. */
    private static boolean isRows(Type type) {
        return Field.raw(type) == List.class && Field.raw(Field.content(type)) == Supplier.class;
    }

    /** An object whose fields no record names. It is empty if it is absent. */
    static boolean isOpenObject(Type type) {
        return type == Fields.class || Field.raw(type) == Map.class;
    }

    private Object value(Field field, Type type, JsonNode node) {
        String name = field.name;
        Class<?> raw = Field.raw(type);
        if (raw.isEnum()) return Calls.ofWord(raw, text(name, node));
        return switch (raw.getSimpleName()) {
            case "String" -> string(field, node);
            case "BigDecimal" -> decimal(field, node);
            case "Integer" -> integer(name, node, field.mark(Range.class).orElseThrow());
            case "Energy" -> kwh(name, node);
            case "Boolean", "boolean" -> flag(name, node);
            case "Instant" -> Times.instant(prefix + name, text(name, node));
            case "LocalDate" -> Times.date(prefix + name, text(name, node));
            case "List" -> isRows(type) ? rows(name, Field.content(type), node) : list(field, Field.content(type));
            case "Map" -> object(name, node).asTexts();
            case "Fields" -> object(name, node);
            case "JsonNode" -> node;
            default -> object(name, node).as(raw);
        };
    }

    private List<Object> list(Field field, Type item) {
        return texts(field.name).stream()
                .map(text -> value(field, item, TextNode.valueOf(text)))
                .toList();
    }

    private List<Object> rows(String name, Type item, JsonNode node) {
        if (!node.isArray()) throw refusal(name, Message.of("must be a list of objects"));
        return node.valueStream()
                .<Object>map(row -> (Supplier<Object>) () -> ofRow(row).as(Field.raw(Field.content(item))))
                .toList();
    }

    private Fields object(String name, JsonNode node) {
        if (!node.isObject()) throw refusal(name, Message.of("must be an object"));
        return new Fields(node, prefix + name + ".");
    }

    private Map<String, String> asTexts() {
        Map<String, String> texts = new LinkedHashMap<>();
        names().forEach(name -> texts.put(name, asText(name)));
        return texts;
    }

    private String string(Field field, JsonNode node) {
        if (field.is(WholeFile.class) && node.isTextual()) {
            if (node.textValue().codePoints().anyMatch(c -> c == 0 || Character.getType(c) == Character.SURROGATE))
                throw refusal(field.name, Message.of("holds a character that is not text"));
            return node.textValue();
        }
        if (field.is(OrNumber.class)) return textOrNumber(field.name, node);
        return field.is(Words.class) ? text(field.name, node).strip() : text(field.name, node);
    }

    private String textOrNumber(String name, JsonNode node) {
        return node.isNumber() ? decimal(name, node).toPlainString() : text(name, node);
    }

    private String text(String name, JsonNode node) {
        if (!node.isTextual()) throw refusal(name, Message.of("must be a string"));
        String text = node.textValue();
        if (text.length() > MAX_TEXT)
            throw refusal(name, Message.of("is too large: it is longer than {0} characters", MAX_TEXT));
        // Half of a surrogate pair would not come back from the database as it went in.
        if (text.codePoints().anyMatch(c -> Character.isISOControl(c) || Character.getType(c) == Character.SURROGATE)) {
            throw refusal(name, Message.of("holds a control character"));
        }
        return text;
    }

    private BigDecimal decimal(Field field, JsonNode node) {
        BigDecimal number = decimal(field.name, node);
        if (number.signum() <= 0 && field.is(Positive.class))
            throw refusal(
                    field.name,
                    Message.of(
                            "must be above zero, and is {0}",
                            number.signum() == 0 ? Message.of("zero") : Message.of("negative")));
        if (number.signum() < 0 && field.is(NotNegative.class))
            throw refusal(field.name, Message.of("cannot be negative"));
        return number;
    }

    private BigDecimal decimal(String name, JsonNode node) {
        if (!holdsNumber(name, node))
            throw refusal(
                    name, Message.of("must be a decimal number with a point and no separators, such as \"12.30\""));
        BigDecimal number = node.isNumber() ? node.decimalValue() : new BigDecimal(node.textValue());
        if ((long) number.precision() - number.scale() > MAX_DIGITS) throw refusal(name, Message.of("is too large"));
        if (number.scale() > MAX_DIGITS) throw refusal(name, Message.of("has too many decimals"));
        return number.stripTrailingZeros();
    }

    private boolean holdsNumber(String name, JsonNode node) {
        return node.isNumber() || (node.isTextual() && isDecimal(text(name, node)));
    }

    private int integer(String name, JsonNode node, Range range) {
        Message notWhole = Message.of("must be a whole number from {0} to {1}", range.least(), range.most());
        if (!holdsNumber(name, node)) throw refusal(name, notWhole);
        BigDecimal number = decimal(name, node);
        if (number.scale() > 0
                || number.compareTo(BigDecimal.valueOf(range.least())) < 0
                || number.compareTo(BigDecimal.valueOf(range.most())) > 0) {
            throw refusal(name, notWhole);
        }
        return number.intValueExact();
    }

    private Energy kwh(String name, JsonNode node) {
        BigDecimal kwh = decimal(name, node);
        if (kwh.signum() < 0) throw refusal(name, Message.of("cannot be negative"));
        if (kwh.compareTo(MAX_KWH) > 0) throw refusal(name, Message.of("is too large"));
        return Refusal.ifInvalid(prefix + name, () -> Energy.ofKwh(kwh));
    }

    private boolean flag(String name, JsonNode node) {
        if (!node.isBoolean()) throw refusal(name, Message.of("must be true or false"));
        return node.booleanValue();
    }

    private Refusal refusal(String name, Message fault) {
        return Refusal.invalid("{0} {1}", Message.name(prefix + name), fault);
    }
}
