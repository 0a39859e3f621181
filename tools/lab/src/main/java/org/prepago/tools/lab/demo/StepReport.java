package org.prepago.tools.lab.demo;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.PrintWriter;
import java.util.Locale;
import org.prepago.meter.Meter;
import org.prepago.meter.firmware.Readout;

/** Prints the demo's steps, and checks each figure that it prints. */
public final class StepReport {
    private final PrintWriter out;
    private int steps;

    public StepReport(PrintWriter out) {
        this.out = out;
    }

    void step(String title) {
        out.println();
        out.println(++steps + ". " + title);
    }

    void say(String line) {
        out.println("   " + line);
    }

    /** Gives back what was seen, so that the demo prints that, and never what it merely expected. */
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

    void panel(Meter meter) {
        Readout readout = meter.read();
        say("[ " + readout.display() + " ]  relay " + readout.relay() + ", LED " + readout.led() + ", buzzer "
                + (readout.buzzing() ? "sounding" : "quiet"));
    }

    public int steps() {
        return steps;
    }
}
