package org.prepago.meter.console;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.prepago.meter.Meter;
import org.prepago.meter.firmware.Settings;

/** The commands that show and change the meter's settings. */
record SettingVerbs(Meter meter) {
    private static final Pattern PAIR = Pattern.compile("([A-Za-z][\\w-]*)=(.*)");

    List<Verb> verbs() {
        return List.of(
                Verb.of("set NAME=VALUE...", "Changes settings, which flash keeps", this::set)
                        .explained("""
                                set emergency_kwh=5
                                set friendly_hours=20:00-08:00 friendly_days=sat sun
                                set credit=currency currency=USD price_per_kwh=0.10
                                All of them change, or none. 'NAME=default' gives a setting its default.""")
                        .hinting(Settings.names().stream()
                                .map(name -> name + "=")
                                .toArray(String[]::new)),
                Verb.of("settings [TEXT]", "Shows the settings, or those whose names hold TEXT", this::settings)
                        .looking());
    }

    /** Reads {@code NAME=VALUE} pairs. A word that names nothing continues the value before it. */
    static Map<String, String> pairs(List<String> words) {
        Map<String, String> pairs = new LinkedHashMap<>();
        String name = "";
        for (String word : words) {
            Matcher pair = PAIR.matcher(word);
            if (pair.matches()) {
                name = known(pair.group(1));
                if (pairs.put(name, pair.group(2)) != null) {
                    throw new IllegalArgumentException("the setting " + name + " is given twice");
                }
            } else if (name.isEmpty()) {
                throw new IllegalArgumentException("write NAME=VALUE, not " + TypedText.quote(word));
            } else {
                pairs.merge(name, word, (before, more) -> (before + " " + more).strip());
            }
        }
        pairs.replaceAll((each, value) -> value.equalsIgnoreCase("default") ? Settings.defaultOf(each) : value);
        return pairs;
    }

    private static String known(String typed) {
        String name = typed.toLowerCase(Locale.ROOT).replace('-', '_');
        if (!Settings.names().contains(name)) {
            throw new IllegalArgumentException("unknown setting " + TypedText.quote(typed) + "; did you mean '"
                    + Words.nearest(name, Settings.names()) + "'? 'settings' lists them all");
        }
        return name;
    }

    private void set(Words words, Reply reply) {
        // 'set NAME VALUE' and 'set NAME = VALUE' mean the same.
        String text = Words.join(List.of(words.next()));
        List<String> rest = words.rest();
        if (!text.contains("=") && !rest.isEmpty()) {
            text += "=" + Words.join(rest).replaceFirst("^= ?", "");
        } else {
            text += " " + Words.join(rest);
        }
        meter.program(pairs(Words.split(text)));
        int phases = meter.read().settings().phases();
        meter.premises().circuits().stream()
                .filter(circuit -> circuit.phase() > phases)
                .forEach(circuit -> reply.say("warning: " + TypedText.quote(circuit.name()) + " is on phase "
                        + circuit.phase() + ", which the meter no longer has, so it draws nothing"));
    }

    private void settings(Words words, Reply reply) {
        String part = words.peek();
        words.take(part);
        words.end();
        Map<String, String> values = new LinkedHashMap<>();
        Settings settings = meter.read().settings();
        Map<String, String> derived = settings.derived();
        for (Settings.Entry entry : settings.entries()) {
            if (entry.name().contains(part)) {
                String inForce = derived.getOrDefault(entry.name(), entry.value());
                values.put(entry.name(), inForce);
                String value = TypedText.printable(inForce.isEmpty() ? "-" : inForce);
                String source = derived.containsKey(entry.name()) ? "derived" : entry.origin();
                String origin = source.equals("default") ? "" : "(" + source + ")";
                reply.say(String.format(Locale.ROOT, "%-28s %-24s %s", entry.name(), value, origin)
                        .stripTrailing());
            }
        }
        if (values.isEmpty()) {
            throw new IllegalArgumentException("no setting's name holds " + TypedText.quote(part));
        }
        reply.put("settings", values);
    }
}
