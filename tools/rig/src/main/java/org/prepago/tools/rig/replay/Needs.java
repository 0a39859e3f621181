package org.prepago.tools.rig.replay;

import static java.util.Map.entry;

import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.prepago.meter.console.Expectation;
import org.prepago.meter.firmware.Settings;
import org.prepago.meter.scenario.Scenario;
import org.prepago.tools.rig.device.MeterSetup;
import org.prepago.tools.rig.suite.Feature;

/** The features that a case needs though it does not name them, as its meter, commands and expectations show. */
final class Needs {
    private static final int EA07_KEY_DIGITS = 16;
    private static final Set<String> BASIC_FIELDS = Set.of("result", "remaining_kwh", "error", "tokens");

    /** Commands, kinds of token, settings, fields and answers. */
    private static final Map<Feature, String> SIGNS = Map.ofEntries(
            entry(Feature.CLEARING, "clear-credit"),
            entry(Feature.KEY_CHANGE, "key-change"),
            entry(Feature.TID_STORE, "old"),
            entry(Feature.EXPIRY, "key-expired"),
            entry(Feature.OVERFLOW, "overflow"),
            entry(Feature.POWER_CUT, "power"),
            entry(Feature.LOAD, "load appliance"),
            entry(Feature.LOCK_OUT, "locked locked_seconds"),
            entry(Feature.DEFAULT_KEY, "default-key"),
            entry(Feature.KEY_CHECKS, "bad-key-change"),
            entry(Feature.TEST_TOKENS, "test"),
            entry(Feature.RELAY, "relay cut_reason"),
            entry(Feature.POWER_LIMIT, "power-limit phase-unbalance-limit power_limit_watts"),
            entry(Feature.ALARMS, "alarm led buzzer"),
            entry(Feature.TAMPER, "tamper clear-tamper commission decommission tampers commissioned"),
            entry(Feature.VOLTAGE, "voltage"),
            entry(Feature.EMERGENCY, "emergency"),
            entry(Feature.REMOTE, "push remote revoked"),
            entry(Feature.KEYPAD, "press"),
            entry(Feature.DISPLAY, "display"),
            entry(Feature.REGISTERS, "registers"),
            entry(Feature.EVENTS, "events log"),
            entry(Feature.FAULTS, "fault restart"),
            entry(Feature.PHASES, "phase phases"),
            entry(Feature.REACTIVE, "3.8.0 3.7.0"),
            entry(Feature.STARTING_CURRENT, "starting_current_ma"),
            entry(Feature.NEUTRAL_TAMPER, "neutral"),
            entry(Feature.TERMINAL_COVER, "terminal-cover"),
            entry(Feature.EXPORT, "solar export export_kwh"),
            entry(Feature.VOLTAGE_DELAY, "voltage_delay_seconds voltage_hysteresis_volts"),
            entry(Feature.BROWN_OUT, "dead_volts"),
            entry(Feature.RELAY_COUNT, "relay_operations"),
            entry(Feature.CLOCK_BATTERY, "battery clock_valid"),
            entry(Feature.CURRENCY, "currency remaining_money"),
            entry(Feature.FRIENDLY_HOURS, "friendly_hours friendly_days holidays"),
            entry(Feature.FIRMWARE_UPDATE, "firmware"));

    private Needs() {}

    static Set<Feature> of(MeterSetup setup) {
        if (!setup.isOpenPaygo()) {
            int keyDigits = setup.reveal("decoder_key")
                    .orElse("")
                    .replaceAll("\\P{XDigit}", "")
                    .length();
            return EnumSet.of(keyDigits > EA07_KEY_DIGITS ? Feature.EA11 : Feature.EA07);
        }
        Set<Feature> needs = EnumSet.of(Feature.OPENPAYGO);
        if (setup.format().extended()) {
            needs.add(Feature.EXTENDED);
        }
        if (setup.format().restricted()) {
            needs.add(Feature.RESTRICTED);
        }
        return needs;
    }

    static Set<Feature> of(Scenario scenario) {
        Set<Feature> needs = of(MeterSetup.of(scenario.profile(), Optional.empty()));
        scenario.profile().firmware().settings().entries().stream()
                .filter(setting -> !setting.value().equals(Settings.defaultOf(setting.name())))
                .forEach(setting -> featureOf(setting.name()).ifPresent(needs::add));
        scenario.steps().forEach(step -> add(step.words(), needs));
        return needs;
    }

    private static void add(List<String> words, Set<Feature> needs) {
        String verb = words.get(0).toLowerCase(Locale.ROOT);
        String object = words.size() > 1 ? words.get(1).toLowerCase(Locale.ROOT) : "";
        if (verb.equals("repeat") && words.size() > 2) {
            add(words.subList(2, words.size()), needs);
        } else if (verb.equals("expect")) {
            Expectation.parse(words.subList(1, words.size())).forEach(expected -> add(expected, needs));
        } else {
            boolean objectTells = verb.matches("buy|make") || (verb.equals("fault") && object.matches("power|battery"));
            if (verb.equals("tamper")) {
                featureOf(object).ifPresent(needs::add);
            }
            featureOf(objectTells ? object : verb).ifPresent(needs::add);
        }
    }

    private static void add(Expectation expected, Set<Feature> needs) {
        if (!BASIC_FIELDS.contains(expected.field())) {
            needs.add(featureOf(expected.field()).orElse(Feature.REGISTERS));
        } else if (expected.field().equals("result") && expected.operator().startsWith("=")) {
            featureOf(expected.value()).ifPresent(needs::add);
        }
    }

    private static Optional<Feature> featureOf(String word) {
        return SIGNS.entrySet().stream()
                .filter(signs -> Stream.of(signs.getValue().split(" ")).anyMatch(word::equals))
                .map(Map.Entry::getKey)
                .findFirst();
    }
}
