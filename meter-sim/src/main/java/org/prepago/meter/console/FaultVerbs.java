package org.prepago.meter.console;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import org.prepago.meter.Meter;
import org.prepago.meter.firmware.Input;
import org.prepago.meter.firmware.Tamper;
import org.prepago.meter.flash.FaultyMedium;
import org.prepago.meter.flash.Flash;
import org.prepago.meter.mqtt.NetworkFaults;

/** The commands that make things go wrong. */
record FaultVerbs(Meter meter) {
    private static final String OK = "ok";
    private static final List<String> TAMPERS =
            Arrays.stream(Tamper.values()).map(Tamper::word).toList();

    List<Verb> verbs() {
        return List.of(
                Verb.of("tamper KIND [off]", "Starts or ends a kind of tampering", this::tamper)
                        .explained("KIND is one of " + String.join(", ", TAMPERS)
                                + ".\nThe meter remembers it until a clear-tamper token.")
                        .hinting(TAMPERS.stream().map(kind -> kind + " off").toArray(String[]::new)),
                Verb.of("fault PART FAULT|ok", "Injects a fault, or mends it", this::fault)
                        .explained("""
                                fault power 2h            an outage of that length
                                fault network down        or 'loss 30%', 'repeat' (each packet twice), 'stall'
                                fault flash cut 40        the power goes 40 bytes into the write of the next token or image
                                fault flash cut 40 any    the same, for the next write of any kind
                                fault flash worn          the meter counts on in memory, takes no token, and forgets in a power cut
                                fault battery             the clock's battery dies, so a power cut loses the time
                                fault relay stuck         it stays where it is
                                fault clock 200           runs fast by 200 ppm; below zero, slow
                                fault metering 2%         reads 2% high; below zero, low
                                fault unit lost           the indoor unit loses its link to the meter""")
                        .hinting(
                                "power 1h",
                                "network down",
                                "network loss",
                                "network repeat",
                                "network stall",
                                "network ok",
                                "flash cut",
                                "flash worn",
                                "flash ok",
                                "battery ok",
                                "relay stuck",
                                "relay ok",
                                "clock ok",
                                "metering ok",
                                "unit lost",
                                "unit ok"),
                Verb.of("restart", "Crashes the firmware, which starts from flash", (words, reply) -> {
                    words.end();
                    meter.restart();
                }));
    }

    private void tamper(Words words, Reply reply) {
        Tamper tamper = Tamper.values()[TAMPERS.indexOf(words.oneOf(TAMPERS))];
        boolean present = !words.hasNext() || words.oneOf("on", "off").equals("on");
        words.end();
        meter.change(conditions -> conditions.withTamper(tamper, present));
    }

    private void fault(Words words, Reply reply) {
        Runnable fault = switch (words.oneOf(
                "power", "network", "flash", "relay", "clock", "battery", "metering", "unit")) {
            case "power" -> outage(Times.duration(words.restAsText()));
            case "network" -> network(words, reply);
            case "flash" -> flash(words);
            case "relay" -> {
                boolean stuck = !words.oneOf("stuck", OK).equals(OK);
                yield () -> meter.change(conditions -> conditions.withRelayStuck(stuck));
            }
            case "clock" -> {
                int most = Input.Drift.MOST_PPM;
                int ppm = words.take(OK) ? 0 : words.amount("ppm").whole(-most, most, "the drift in ppm");
                yield () -> meter.apply(new Input.Drift(ppm));
            }
            case "battery" -> {
                boolean dead = !words.hasNext() || !words.oneOf("dead", OK).equals(OK);
                yield () -> meter.apply(new Input.Battery(dead));
            }
            case "metering" -> {
                long ppm = words.take(OK) ? 0 : words.amount("%").scaled(4, -1_000_000, 1_000_000, "the error in %");
                yield () -> meter.change(conditions -> conditions.withErrorPpm((int) ppm));
            }
            default -> {
                boolean linked = words.oneOf("lost", OK).equals(OK);
                yield () -> meter.change(conditions -> conditions.withUnitLinked(linked));
            }
        };
        words.end();
        fault.run();
    }

    private Runnable outage(Duration length) {
        return () -> {
            meter.powerOff();
            meter.advance(length);
            meter.powerOn();
        };
    }

    private Runnable network(Words words, Reply reply) {
        NetworkFaults faults = switch (words.oneOf("down", "loss", "repeat", "stall", OK)) {
            case "down" -> NetworkFaults.DOWN;
            case "loss" -> NetworkFaults.losing(words.amount("%").whole(0, 100, "the loss in %"));
            case "repeat" -> NetworkFaults.REPEATING;
            case "stall" -> NetworkFaults.STALLED;
            default -> NetworkFaults.NONE;
        };
        if (!meter.hasLink()) {
            throw new IllegalArgumentException("this meter is " + Reports.link(meter) + ", so it has no network");
        }
        reply.replayAs(List.of());
        return () -> meter.faultNetwork(faults);
    }

    private Runnable flash(Words words) {
        return switch (words.oneOf("cut", "worn", OK)) {
            case "cut" -> {
                int bytes = words.amount().whole(0, Flash.MAX_BYTES, "the count of bytes");
                boolean any = words.take("any");
                yield () -> meter.faultFlash(flash -> flash.cutAfter(bytes, !any));
            }
            case "worn" -> () -> meter.change(conditions -> conditions.withFlashWorn(true));
            default ->
                () -> {
                    meter.faultFlash(FaultyMedium::repair);
                    meter.change(conditions -> conditions.withFlashWorn(false));
                };
        };
    }
}
