package org.prepago.server.api.http;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A parameter or option of an operator's {@link Command}, and the field of the request that it fills.
 *
 * @param option its name, or nothing for a parameter
 * @param label what its value is called, or nothing for a flag
 * @param required whether it must be given
 * @param many whether it may be given several times
 * @param field what it fills
 * @param help a sentence about it
 */
public record Argument(String option, String label, boolean required, boolean many, String field, String help) {
    private static final Pattern LINE = Pattern.compile("(?<optional>\\[)?(?<option>--[a-z-]+|) ?(?<label>[\\w=|-]*)"
            + "(?<many>\\.\\.\\.)?]?( > (?<field>\\S+))?: (?<help>.+)");

    public static List<Argument> allOf(Command command) {
        return command.takes().lines().map(Argument::of).toList();
    }

    private static Argument of(String line) {
        Matcher parts = LINE.matcher(line);
        if (!parts.matches()) throw new IllegalStateException("a command has a malformed argument: " + line);
        String option = parts.group("option");
        String name = option.isEmpty() ? parts.group("label") : option.substring(2);
        return new Argument(
                option,
                parts.group("label"),
                parts.group("optional") == null,
                parts.group("many") != null,
                Objects.requireNonNullElse(
                        parts.group("field"), name.toLowerCase(Locale.ROOT).replace('-', '_')),
                parts.group("help"));
    }
}
