package org.prepago.tools.rig.device;

import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.prepago.meter.console.Console;
import org.prepago.pricing.text.Texts;

/** Tells one device's replies from its banner, its log and its echo. */
final class Replies {
    private static final Pattern COLOURS_AND_STRAY_BYTES =
            Pattern.compile("\\e\\[[\\d;?]*\\p{Alpha}|[\\p{Cc}\\uFFFD&&[^\\t]]");
    private static final Pattern BEGINNING = Pattern.compile("\\{|\"?\\w[\\w.:*-]*=");
    private static final Map<String, String> FIELD_OWED = Map.of("key", "result", "status", "remaining_kwh");

    private final Set<Set<String>> habits = new HashSet<>();

    /** The line's fields, unless it cannot be a reply to this command. */
    static Optional<Map<String, String>> possible(String command, String line) {
        String text = Texts.tidy(COLOURS_AND_STRAY_BYTES.matcher(line).replaceAll(""));
        if (Console.isBlank(text) || !BEGINNING.matcher(text).lookingAt()) {
            return Optional.empty();
        }
        String owed = FIELD_OWED.get(command.split(" ", 2)[0].toLowerCase(Locale.ROOT));
        try {
            return Optional.of(Lines.fields(text))
                    .filter(fields -> owed == null || fields.containsKey(owed) || fields.containsKey("error"));
        } catch (DeviceException noise) {
            return Optional.empty();
        }
    }

    /** False for what might as well be a line of a log, such as {@code battery=3.3}. */
    boolean isCertain(Map<String, String> fields) {
        return Stream.of("ok", "error", "result", "remaining_kwh").anyMatch(fields::containsKey)
                || habits.contains(fields.keySet());
    }

    /** Notes that the device does answer with these fields, so that they need no second wait. */
    void learn(Map<String, String> fields) {
        habits.add(Set.copyOf(fields.keySet()));
    }
}
