package org.prepago.meter.console;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One condition of an {@code expect}, such as {@code remaining_kwh>=8.5}. */
public record Expectation(String field, String operator, String value) {
    private static final String OPERATORS = "!=|<=|>=|!~|==|=|<|>|~";
    private static final Pattern FIELD = Pattern.compile("([^!<>=~]+)(.*)");
    private static final Pattern OPERATOR = Pattern.compile("(" + OPERATORS + ")(.*)");
    private static final Pattern NUMBER = Pattern.compile("-?\\d{1,30}(\\.\\d{1,30})?");
    private static final String USAGE = "expect FIELD=VALUE..., such as: expect relay=closed remaining_kwh>5";

    /**
     * Reads the words after {@code expect}. Spaces may surround an operator, and {@code FIELD VALUE} means equal.
     *
     * @throws IllegalArgumentException if there is no condition, or one is not whole
     */
    public static List<Expectation> parse(List<String> line) {
        Words words = new Words(line, USAGE);
        List<Expectation> expectations = new ArrayList<>();
        do {
            Matcher field = FIELD.matcher(words.next());
            if (!field.matches()) {
                throw words.misuse();
            }
            String rest = field.group(2).isEmpty() ? words.next() : field.group(2);
            Matcher operator = OPERATOR.matcher(rest);
            String name = field.group(1).toLowerCase(Locale.ROOT);
            if (!operator.matches()) {
                expectations.add(new Expectation(name, "=", rest));
            } else {
                // 'cut_reason=' expects nothing there, unless a plain value follows.
                boolean apart = operator.group(2).isEmpty()
                        && words.hasNext()
                        && (field.group(2).isEmpty() || !words.peek().matches(".*(" + OPERATORS + ").*"));
                expectations.add(new Expectation(name, operator.group(1), apart ? words.next() : operator.group(2)));
            }
        } while (words.hasNext());
        return expectations;
    }

    /**
     * Says how it fails, or nothing if it holds. Numbers compare as numbers, and a list as its words joined by commas.
     *
     * @throws IllegalArgumentException if there is no such field, or the condition makes no sense
     */
    public Optional<String> check(Map<String, ?> fields) {
        Object found = fields.get(field);
        if (found == null) {
            throw new IllegalArgumentException("unknown field " + TypedText.quote(field) + "; did you mean '"
                    + Words.nearest(field, fields.keySet()) + "'?");
        }
        String actual = textOf(found);
        if (holds(actual)) {
            return Optional.empty();
        }
        return Optional.of("expected " + field + " " + operator + " " + shown(value) + ", but it is " + shown(actual));
    }

    /** As {@link #parse} reads it. */
    String written() {
        // Single quotes count only at the start of a word.
        return value.contains("\"")
                ? Words.join(List.of(field + operator + value))
                : field + operator + Words.join(List.of(value));
    }

    static String textOf(@Nullable Object value) {
        return value instanceof Collection<?> list
                ? String.join(",", list.stream().map(Object::toString).toList())
                : String.valueOf(value);
    }

    private boolean holds(String actual) {
        if (operator.endsWith("~")) {
            if (value.isEmpty()) {
                throw new IllegalArgumentException("say what " + field + " should contain");
            }
            return actual.contains(value) == operator.equals("~");
        }
        if (operator.matches("[<>].*") && !NUMBER.matcher(value).matches()) {
            throw new IllegalArgumentException(TypedText.quote(value) + " is not a number such as 8.5");
        }
        if (!NUMBER.matcher(value).matches() || !NUMBER.matcher(actual).matches()) {
            return operator.equals("!=") ? !actual.equals(value) : actual.equals(value);
        }
        int order = new BigDecimal(actual).compareTo(new BigDecimal(value));
        return switch (operator) {
            case "!=" -> order != 0;
            case "<" -> order < 0;
            case "<=" -> order <= 0;
            case ">" -> order > 0;
            case ">=" -> order >= 0;
            default -> order == 0;
        };
    }

    private static String shown(String text) {
        return text.matches("[\\w.,-]+") ? text : '"' + InvisibleCharacters.spelledOut(text) + '"';
    }
}
