package org.prepago.tools.lab.demo;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.PrintWriter;
import java.util.Locale;
import org.prepago.meter.Meter;
import org.prepago.meter.firmware.Readout;

/** Tells the story, and checks each thing that it tells. */
public final class Narrator {
    private final PrintWriter out;
    private int steps;

    public Narrator(PrintWriter out) {
        this.out = out;
    }

    void step(String title) {
        out.println();
        out.println(++steps + ". " + title);
    }

    void say(String line) {
        out.println("   " + line);
    }

    /** Gives back what was seen, so that the story prints that, and never what it merely expected. */
    <T> T expect(String what, T expected, T seen) {
        if (!expected.equals(seen))
            throw new StepFailed("step " + steps + ": " + what + " should be " + expected + ", but is " + seen);
        return seen;
    }

    String expectField(JsonNode reply, String field, String expected) {
        return expect(field, expected, reply.path(field).asText());
    }

    void items(JsonNode reply) {
        reply.path("items")
                .forEach(item ->
                        row(item.path("name").asText(), item.path("amount").asText(), ""));
    }

    void row(String name, String first, String second) {
        say(String.format(Locale.ROOT, "  %-20s %8s %9s", name, first, second).stripTrailing());
    }

    void face(Meter meter) {
        Readout face = meter.read();
        say("[ " + face.display() + " ]  relay " + face.relay() + ", LED " + face.led() + ", buzzer "
                + (face.buzzing() ? "sounding" : "quiet"));
    }

    public int steps() {
        return steps;
    }
}
