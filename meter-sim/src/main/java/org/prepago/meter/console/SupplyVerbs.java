package org.prepago.meter.console;

import java.util.List;
import java.util.function.UnaryOperator;
import org.prepago.meter.Meter;
import org.prepago.meter.firmware.Readout;
import org.prepago.meter.firmware.Supply;
import org.prepago.meter.loads.Premises.Circuit;

/** The commands that set what the meter is supplied with. */
record SupplyVerbs(Meter meter) {
    List<Verb> verbs() {
        return List.of(
                Verb.of("power off|on", "Cuts or restores the mains", this::power)
                        .hinting("off", "on"),
                Verb.of("voltage VOLTS [phase N]", "Sets the supply's voltage", this::voltage),
                Verb.of("phase N off|on", "Loses or restores one phase of two or three", this::phase)
                        .hinting("1 off", "1 on", "2 off", "2 on", "3 off", "3 on"));
    }

    /** Takes {@code phase N} out of the words that are left, wherever it stands. */
    static int takePhase(Words words, Meter meter) {
        return words.takeOption("phase").map(number -> phaseOf(number, meter)).orElse(Circuit.EVERY_PHASE);
    }

    private static int phaseOf(String word, Meter meter) {
        int phases = meter.read().settings().phases();
        if (!word.matches("[Ll]?[1-" + phases + "]")) {
            throw new IllegalArgumentException(
                    "this meter has no phase " + TypedText.quote(word) + ": its setting phases is " + phases);
        }
        return word.charAt(word.length() - 1) - '0';
    }

    private void power(Words words, Reply reply) {
        boolean on = words.oneOf("off", "on").equals("on");
        words.end();
        meter.change(conditions -> conditions.withMains(on));
        Readout now = meter.read();
        if (on && now.conditions().mains() && !now.powered()) {
            reply.say(
                    "the meter is still dead, because every phase is lost or below dead_volts; see 'phase' and 'voltage'");
        }
    }

    private void voltage(Words words, Reply reply) {
        int phase = takePhase(words, meter);
        Amount volts = words.amount("v");
        if (volts.number().signum() == 0) {
            throw new IllegalArgumentException("for no voltage at all, use 'power off' or 'phase N off'");
        }
        int millivolts = (int) volts.scaled(3, 1000, 1_000_000, "the voltage");
        words.end();
        change(supply -> phase == Circuit.EVERY_PHASE
                ? supply.withMillivolts(millivolts)
                : supply.withMillivolts(phase, millivolts));
    }

    private void phase(Words words, Reply reply) {
        int phase = phaseOf(words.next(), meter);
        boolean lost = words.oneOf("off", "on").equals("off");
        words.end();
        if (lost && meter.read().settings().phases() == 1) {
            throw new IllegalArgumentException("this meter's setting phases is 1, so use 'power off'");
        }
        change(supply -> supply.withLost(phase, lost));
    }

    private void change(UnaryOperator<Supply> change) {
        meter.change(conditions -> conditions.withSupply(change.apply(conditions.supply())));
    }
}
