package org.prepago.tools.cli.firmware;

import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.prepago.meter.firmware.Settings;
import org.prepago.pricing.text.Texts;

/** Checks an image's settings as far as one can without the meter, whose own settings they must agree with. */
final class ImageSettings {
    /** Between them, these read the value of every setting. */
    private static final List<Map<String, String>> METERS = List.of(
            Map.of(),
            Map.of("phases", "3", "export", "netted", "credit", "currency", "currency", "USD", "price_per_kwh", "1"));

    private ImageSettings() {}

    static Map<String, String> parse(List<String> pairs) {
        Map<String, String> settings = new LinkedHashMap<>();
        for (String pair : pairs) {
            String[] parts = pair.split("=", 2);
            if (parts.length < 2) {
                throw new IllegalArgumentException(
                        "write NAME=VALUE, in quotes if the value has spaces, not " + Texts.quote(pair));
            }
            String name = parts[0].strip().toLowerCase(Locale.ROOT).replace('-', '_');
            Settings.checkNamesForImage(Map.of(name, parts[1]));
            if (settings.put(name, parts[1].equalsIgnoreCase("default") ? Settings.defaultOf(name) : parts[1]) != null)
                throw new IllegalArgumentException("the setting " + name + " is given twice");
        }
        return settings;
    }

    /**
     * Gives why a meter with the default settings would refuse them, although another might not.
     *
     * @throws IllegalArgumentException if every meter would refuse them
     */
    static Optional<String> check(Map<String, String> settings) {
        // Each alone too, since a meter names only the first fault that it meets.
        Stream.concat(
                        settings.entrySet().stream().map(one -> Map.of(one.getKey(), one.getValue())),
                        Stream.of(settings))
                .flatMap(some -> METERS.stream()
                        .flatMap(meter -> refusal(meter, some).stream())
                        .filter(why -> !namesAnother(why, some)))
                .findFirst()
                .ifPresent(why -> {
                    throw new IllegalArgumentException(why);
                });
        return refusal(Map.of(), settings);
    }

    private static Optional<String> refusal(Map<String, String> meter, Map<String, String> settings) {
        Map<String, String> all = new HashMap<>(meter);
        all.putAll(settings);
        try {
            Settings.of(all, ZoneOffset.UTC);
            return Optional.empty();
        } catch (IllegalArgumentException e) {
            return Optional.of(String.valueOf(e.getMessage()));
        }
    }

    private static boolean namesAnother(String refusal, Map<String, String> settings) {
        return Stream.of(refusal.split("\\W+", -1))
                .anyMatch(word -> Settings.names().contains(word) && !settings.containsKey(word));
    }
}
