package org.prepago.pricing.yaml;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.prepago.pricing.text.DateStyle;
import org.prepago.pricing.text.Numbers;
import org.prepago.pricing.text.TextException;
import org.prepago.pricing.text.Texts;

/**
 * A value, a list or a mapping. Values stay text until asked for, so {@code no} is a word and {@code 0.10} is exact.
 * Every accessor throws a {@link TextException} that names the line.
 */
public final class Node {
    private final String key;
    private final int line;
    private final @Nullable String value;
    private final @Nullable List<Node> elements;
    private final @Nullable Map<String, Node> fields;

    Node(
            String key,
            int line,
            @Nullable String value,
            @Nullable List<Node> elements,
            @Nullable Map<String, Node> fields) {
        this.key = key;
        this.line = line;
        this.value = value;
        this.elements = elements;
        this.fields = fields;
    }

    /** The key that this node, or the list that holds it, stands under. */
    public String key() {
        return key;
    }

    public TextException fault(String message) {
        return new TextException("line " + line + ": " + message);
    }

    public boolean isMapping() {
        return fields != null;
    }

    /** How many values this holds at any depth, itself included. */
    public long values() {
        return 1 + children().stream().mapToLong(Node::values).sum();
    }

    /** The length of all its keys and values, with each alias written out. */
    public long characters() {
        return (value == null ? 0 : value.length())
                + children().stream()
                        .mapToLong(child -> child.characters() + (fields == null ? 0 : child.key.length()))
                        .sum();
    }

    public String text() {
        if (value == null || value.isBlank()) {
            throw fault(Texts.quote(key) + " needs a single value");
        }
        return Texts.printable(value).strip();
    }

    public BigDecimal number() {
        return number(text());
    }

    /** A number that is part of this node's text. */
    public BigDecimal number(String text) {
        try {
            return Numbers.parse(text);
        } catch (TextException problem) {
            throw fault(key + ": " + problem.getMessage());
        }
    }

    public int whole(int least, int most) {
        BigDecimal number = number();
        if (number.stripTrailingZeros().scale() > 0 || number.longValue() < least || number.longValue() > most) {
            throw fault(key + " must be a whole number from " + least + " to " + most);
        }
        return number.intValue();
    }

    public LocalDate date() {
        String text = text();
        if (text.indexOf(':') >= 0) {
            throw fault(key + " must be a day, with no time");
        }
        try {
            return DateStyle.UNKNOWN.parse(text).local().toLocalDate();
        } catch (TextException problem) {
            throw fault(key + ": " + problem.getMessage());
        }
    }

    /** The constant whose name this is, in any case. */
    public <T extends Enum<T>> T oneOf(Class<T> type) {
        List<String> names = Arrays.stream(type.getEnumConstants())
                .map(constant -> constant.name().toLowerCase(Locale.ROOT))
                .toList();
        int index = names.indexOf(text().toLowerCase(Locale.ROOT));
        if (index < 0) {
            throw fault(key + " must be one of " + String.join(", ", names) + ", not " + Texts.quote(text()));
        }
        return type.getEnumConstants()[index];
    }

    /** A list's elements, of which there must be one at least. Anything else stands for a list of itself. */
    public List<Node> list() {
        if (elements != null && elements.isEmpty()) {
            throw fault(Texts.quote(key) + " is an empty list");
        }
        return elements == null ? List.of(this) : elements;
    }

    /** A mapping's values in the file's order; each knows its {@link #key()}. */
    public Collection<Node> fields() {
        return mapping().values();
    }

    public boolean has(String name) {
        return mapping().containsKey(name);
    }

    public Optional<Node> find(String name) {
        return Optional.ofNullable(mapping().get(name));
    }

    public Node get(String name) {
        return find(name).orElseThrow(() -> fault("'" + name + "' is missing"));
    }

    /** A field's text, or the empty string. */
    public String textOf(String name) {
        return find(name).map(Node::text).orElse("");
    }

    /** A field's elements, or none. */
    public List<Node> listOf(String name) {
        return find(name).map(Node::list).orElse(List.of());
    }

    /** Whether a field is present and true. */
    public boolean flag(String name) {
        Node field = mapping().get(name);
        return field != null
                && switch (field.text().toLowerCase(Locale.ROOT)) {
                    case "true", "yes" -> true;
                    case "false", "no" -> false;
                    default -> throw field.fault(name + " must be true or false");
                };
    }

    /** Refuses any other key, so that a misspelt one can't silently drop a charge. */
    public Node allow(String... names) {
        return allow(List.of(names));
    }

    public Node allow(List<String> names) {
        for (Node field : fields()) {
            if (!names.contains(field.key)) {
                throw field.fault(
                        field.key.matches("\\d+") && "".equals(field.value)
                                ? "a comma before " + field.key + " splits a number: write it with a decimal point"
                                : Texts.quote(field.key) + " is not known here; expected " + String.join(", ", names));
            }
        }
        return this;
    }

    private Collection<Node> children() {
        return fields != null ? fields.values() : elements != null ? elements : List.of();
    }

    private Map<String, Node> mapping() {
        if (fields == null) {
            throw fault(Texts.quote(key) + " must hold lines of the form 'name: value'");
        }
        return fields;
    }
}
