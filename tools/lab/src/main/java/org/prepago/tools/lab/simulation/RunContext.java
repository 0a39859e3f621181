package org.prepago.tools.lab.simulation;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.Consumer;
import org.prepago.server.audit.keys.Sha256;

/** What all the participants of one run share: time, the seed's mix of faults, and the trace. */
final class RunContext {
    final EventQueue queue = new EventQueue();
    final Tally<Fault> faults = new Tally<>(Fault.class);
    final Tally<WorkDone> work = new Tally<>(WorkDone.class);

    private final SeededRandom random;
    private final Consumer<String> trace;
    private final ByteArrayOutputStream digest = new ByteArrayOutputStream();
    private final Map<Fault, Integer> chances = new EnumMap<>(Fault.class);
    private Instant origin;
    private boolean busy;

    RunContext(SeededRandom random, Instant start, Consumer<String> trace) {
        this.random = random;
        this.origin = start;
        this.trace = trace;
        // Each seed leaves some faults out, since one that is always present can hide what another would expose.
        for (Fault fault : Fault.values()) chances.put(fault, random.oneIn(3) ? 0 : random.between(0, fault.worst));
    }

    /** The true time, which a server's clock may not show. */
    Instant now() {
        return origin.plusMillis(queue.now());
    }

    /** Passes over a quiet stretch of the calendar. Messages in flight and time-outs do not notice. */
    void skipTo(Instant time) {
        if (time.isAfter(now())) origin = time.minusMillis(queue.now());
        note("the time is now " + now());
    }

    void setBusy(boolean busy) {
        this.busy = busy;
        note(busy ? "faults begin, with these chances per thousand: " + chances : "faults stop");
    }

    /** Whether customers still come, and faults still strike. */
    boolean isBusy() {
        return busy;
    }

    /** Rolls for a fault that will count only once it has had its effect. */
    boolean threatens(Fault fault) {
        return busy && random.perMille(chances.getOrDefault(fault, 0));
    }

    /** Rolls for a fault that the caller will cause at once. */
    boolean strikes(Fault fault, String victim) {
        boolean strikes = threatens(fault);
        if (strikes) struck(fault, victim);
        return strikes;
    }

    void struck(Fault fault, String victim) {
        faults.count(fault);
        note(fault + ": " + victim);
    }

    void note(String event) {
        String line = queue.now() + " " + event;
        digest.writeBytes(line.getBytes(StandardCharsets.UTF_8));
        trace.accept(line);
    }

    /** Of the whole trace. */
    String digest() {
        return Sha256.shortOf(digest.toByteArray());
    }
}
