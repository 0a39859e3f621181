package org.prepago.tools.cli.counter.office;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.LongNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.prepago.pricing.text.Pairs;
import org.prepago.pricing.text.TextException;
import org.prepago.pricing.text.Texts;
import org.prepago.tools.client.ServerClient;
import org.prepago.tools.client.io.UsageException;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/**
 * A task's parameter or option, and the field of the request that it fills.
 *
 * @param option its name, or nothing for a parameter
 * @param label what its value is called, or nothing for a flag
 */
record Argument(String option, String label, boolean required, boolean many, String field, String help) {
    private static final Pattern USAGE = Pattern.compile(
            "(?<optional>\\[)?(?<option>--[a-z-]+|) ?(?<label>[A-Za-z0-9_=|-]*)(?<many>\\.\\.\\.)?]?( > (?<field>\\S+))?");

    static Argument of(String usage, String help) {
        Matcher parts = USAGE.matcher(usage);
        if (!parts.matches()) throw new IllegalStateException("tasks.yaml has a malformed argument: " + usage);
        String option = parts.group("option");
        String name = option.isEmpty() ? parts.group("label") : option.substring(2);
        return new Argument(
                option,
                parts.group("label"),
                parts.group("optional") == null,
                parts.group("many") != null,
                Objects.requireNonNullElse(
                        parts.group("field"), name.toLowerCase(Locale.ROOT).replace('-', '_')),
                help);
    }

    ArgSpec toSpec(int order, int index) {
        Class<?> type = label.isEmpty() ? Boolean.class : many ? String[].class : String.class;
        if (!option.isEmpty()) {
            return OptionSpec.builder(option)
                    .order(order)
                    .paramLabel(label)
                    .type(type)
                    .required(required)
                    .description(help)
                    .build();
        }
        return PositionalParamSpec.builder()
                .index(many ? index + "..*" : Integer.toString(index))
                .arity((required ? "1" : "0") + (many ? "..*" : "..1"))
                .required(required)
                .paramLabel(label)
                .type(type)
                .description(help)
                .build();
    }

    JsonNode toJson(Object typed) {
        if (typed instanceof Boolean flag) return BooleanNode.valueOf(flag);
        if (!(typed instanceof String[] words)) return value(typed.toString());
        if (label.contains("=")) return pairs(List.of(words));
        ArrayNode list = JsonNodeFactory.instance.arrayNode();
        List.of(words).forEach(word -> list.add(value(word)));
        return list;
    }

    private JsonNode value(String word) {
        return switch (label) {
            case "N" -> LongNode.valueOf(Long.parseLong(checked(word, "[0-9]{1,18}", "a whole number")));
            case "yes|no" ->
                BooleanNode.valueOf(checked(word, "yes|no", "yes or no").equals("yes"));
            // 5.000 may well be meant as five thousand.
            case "AMOUNT" ->
                TextNode.valueOf(checked(
                                word,
                                "[0-9]+([.,][0-9]{1,2})?",
                                "an amount such as 1250.50, with no separator of thousands")
                        .replace(',', '.'));
            case "JSON_FILE" -> object(Path.of(word));
            default -> TextNode.valueOf(word);
        };
    }

    private String checked(String word, String form, String expected) {
        if (word.matches(form)) return word;
        throw new UsageException(
                (option.isEmpty() ? field : option) + " must be " + expected + ", not " + Texts.quote(word));
    }

    private static JsonNode object(Path file) {
        JsonNode json = ServerClient.parse(Uploads.read(file));
        if (!json.isObject()) throw new UsageException(file + " must hold one JSON object");
        return json;
    }

    private static JsonNode pairs(List<String> words) {
        ObjectNode pairs = JsonNodeFactory.instance.objectNode();
        try {
            Pairs.parse(words).forEach(pairs::put);
        } catch (TextException e) {
            throw new UsageException(e);
        }
        return pairs;
    }
}
