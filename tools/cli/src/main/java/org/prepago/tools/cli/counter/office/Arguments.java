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
import org.prepago.pricing.tariff.Tariff;
import org.prepago.pricing.text.Pairs;
import org.prepago.pricing.text.TextException;
import org.prepago.pricing.text.Texts;
import org.prepago.server.api.http.Argument;
import org.prepago.tools.client.ServerClient;
import org.prepago.tools.client.io.UsageException;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** A command's declared arguments: how picocli reads each, and how its value is sent. */
final class Arguments {
    private static final int MOST_KEY_CHARACTERS = 1000;
    private static final int MOST_PEM_CHARACTERS = 10_000;

    private Arguments() {}

    static ArgSpec toSpec(Argument argument, int order, int index) {
        Class<?> type = argument.label().isEmpty() ? Boolean.class : argument.many() ? String[].class : String.class;
        if (!argument.option().isEmpty()) {
            return OptionSpec.builder(argument.option())
                    .order(order)
                    .paramLabel(argument.label())
                    .type(type)
                    .required(argument.required())
                    .description(argument.help())
                    .build();
        }
        return PositionalParamSpec.builder()
                .index(argument.many() ? index + "..*" : Integer.toString(index))
                .arity((argument.required() ? "1" : "0") + (argument.many() ? "..*" : "..1"))
                .required(argument.required())
                .paramLabel(argument.label())
                .type(type)
                .description(argument.help())
                .build();
    }

    static JsonNode toJson(Argument argument, Object typed) {
        if (typed instanceof Boolean flag) return BooleanNode.valueOf(flag);
        if (!(typed instanceof String[] words)) return value(argument, typed.toString());
        if (argument.label().contains("=")) return pairs(List.of(words));
        if (argument.label().equals("WORD")) return TextNode.valueOf(String.join(" ", words));
        ArrayNode list = JsonNodeFactory.instance.arrayNode();
        List.of(words).forEach(word -> list.add(value(argument, word)));
        return list;
    }

    private static JsonNode value(Argument argument, String word) {
        return switch (argument.label()) {
            case "N" -> LongNode.valueOf(Long.parseLong(checked(argument, word, "[0-9]{1,18}", "a whole number")));
            case "yes|no" ->
                BooleanNode.valueOf(
                        checked(argument, word, "yes|no", "yes or no").equals("yes"));
            // 5.000 may well be meant as five thousand.
            case "AMOUNT" ->
                TextNode.valueOf(checked(
                                argument,
                                word,
                                "[0-9]+([.,][0-9]{1,2})?",
                                "an amount such as 1250.50, with no separator of thousands")
                        .replace(',', '.'));
            case "JSON_FILE" -> object(Path.of(word));
            case "TARIFF_FILE" -> text(Path.of(word), Tariff.MOST_CHARACTERS);
            case "PEM_FILE" -> text(Path.of(word), MOST_PEM_CHARACTERS);
            case "KEY_FILE" -> text(Path.of(word), MOST_KEY_CHARACTERS);
            default -> TextNode.valueOf(word);
        };
    }

    private static String checked(Argument argument, String word, String form, String expected) {
        if (word.matches(form)) return word;
        throw new UsageException((argument.option().isEmpty() ? argument.field() : argument.option()) + " must be "
                + expected + ", not " + Texts.quote(word));
    }

    private static JsonNode object(Path file) {
        JsonNode json = ServerClient.parse(Uploads.read(file));
        if (!json.isObject()) throw new UsageException(file + " must hold one JSON object");
        return json;
    }

    private static JsonNode text(Path file, int most) {
        try {
            return TextNode.valueOf(Texts.read(file, most));
        } catch (TextException e) {
            throw new UsageException(e);
        }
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
