package org.prepago.tools.rig.suite;

import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** One row of a sequence. What it sends and expects decides which features it needs. */
record Step(
        List<String> before,
        String token,
        String command,
        String answer,
        String balance,
        String expect,
        String catches) {
    private static final Pattern PLAIN = Pattern.compile("(power|load|advance) \\S+");

    private static final Map<Pattern, Feature> BY_COMMAND = Map.ofEntries(
            command("power .*", Feature.POWER_CUT),
            command("load .*", Feature.LOAD),
            command("advance \\d+ms", Feature.EXACT_TIME),
            command("voltage .*", Feature.VOLTAGE),
            command("tamper .*|(de)?commission", Feature.TAMPER),
            command("fault (?!battery).*|restart", Feature.FAULTS),
            command("press .*", Feature.KEYPAD),
            command("push .*|remote (?!clock|block|install).*", Feature.REMOTE),
            command("registers", Feature.REGISTERS),
            command("emergency", Feature.EMERGENCY),
            command("(load .* )?phase .*", Feature.PHASES),
            command("solar .*", Feature.EXPORT),
            command("fault battery.*|remote clock .*", Feature.CLOCK_BATTERY),
            command("remote (block|install) .*", Feature.FIRMWARE_UPDATE));

    private static final Map<String, Feature> BY_ANSWER = Map.of(
            "old", Feature.TID_STORE,
            "key-expired", Feature.EXPIRY,
            "overflow", Feature.OVERFLOW,
            "default-key", Feature.DEFAULT_KEY,
            "bad-key-change", Feature.KEY_CHECKS,
            "locked", Feature.LOCK_OUT,
            "wrong-manufacturer", Feature.TEST_TOKENS);

    private static final Map<Pattern, Feature> BY_FIELD = Map.of(
            field("relay|cut_reason"), Feature.RELAY,
            field("alarm|led|buzzer"), Feature.ALARMS,
            field("display"), Feature.DISPLAY,
            field("(?!export)[a-z]+_kwh"), Feature.REGISTERS,
            field("events"), Feature.EVENTS,
            field("locked_seconds"), Feature.LOCK_OUT,
            field("tampers|commissioned"), Feature.TAMPER,
            field("emergency"), Feature.EMERGENCY,
            field("power_limit_watts"), Feature.POWER_LIMIT);

    private static Map.Entry<Pattern, Feature> command(String pattern, Feature feature) {
        return Map.entry(Pattern.compile(pattern), feature);
    }

    private static Pattern field(String names) {
        return Pattern.compile("(.* )?(" + names + ")!?[=~].*");
    }

    Set<Feature> needs() {
        Set<Feature> needs = EnumSet.noneOf(Feature.class);
        Stream.concat(before.stream(), Stream.of(command)).forEach(each -> addMatches(BY_COMMAND, each, needs));
        addMatches(BY_FIELD, expect, needs);
        if (BY_ANSWER.containsKey(answer)) {
            needs.add(BY_ANSWER.get(answer));
        }
        return needs;
    }

    private static void addMatches(Map<Pattern, Feature> features, String text, Set<Feature> needs) {
        features.forEach((pattern, feature) -> {
            if (pattern.matcher(text).matches()) {
                needs.add(feature);
            }
        });
    }

    /** Whether it sends only the six basic commands, and expects one answer and a balance. */
    boolean isPlain() {
        return command.isEmpty()
                && expect.isEmpty()
                && !answer.contains(" or ")
                && before.stream().allMatch(PLAIN.asMatchPredicate());
    }
}
