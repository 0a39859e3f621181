package org.prepago.tools.lab.simulatorpage;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.prepago.meter.Meter;
import org.prepago.meter.firmware.Input;
import org.prepago.meter.firmware.Key;
import org.prepago.meter.firmware.Readout;
import org.prepago.meter.firmware.Tamper;
import org.prepago.meter.loads.Load;
import org.prepago.meter.loads.Premises;
import org.prepago.meter.mqtt.NetworkFaults;
import org.prepago.protocol.link.Packets;
import org.prepago.server.api.web.site.Phrases;

/** A meter on the simulator page, with the switches around it. They add to whatever load it had. */
final class House {
    final Meter meter;
    private final Premises own;
    private final Trace trace;
    private final Set<Switch> on = EnumSet.of(Switch.LAMP);
    private boolean ranOut;

    /** What the page's script is given. */
    record State(
            String credit,
            long pulses,
            boolean accepted,
            @JsonProperty("ranOut") boolean ranOut,
            Marks marks,
            Texts texts,
            Map<String, Boolean> switches,
            List<Trace.Line> trace,
            long speed) {}

    record Marks(
            String led,
            boolean buzzing,
            String relay,
            boolean powered,
            boolean supplied,
            boolean lit,
            boolean online) {}

    record Texts(
            String credit,
            String message,
            String relay,
            String alarm,
            String buzzer,
            String light,
            String watts,
            String link,
            String day,
            String clock) {}

    House(Meter meter) {
        this.meter = meter;
        own = meter.premises();
        trace = new Trace(new Packets(
                meter.profile().number(), meter.profile().link().orElseThrow().key()));
        meter.setPacketListener(trace);
        applyLoad();
    }

    synchronized void set(Switch which, boolean closed) {
        note(which, closed);
        switch (which) {
            case MAINS -> meter.change(conditions -> conditions.withMains(closed));
            case MAGNET -> meter.change(conditions -> conditions.withTamper(Tamper.MAGNET, closed));
            case NETWORK -> {
                if (closed && !meter.hasLink()) meter.connect();
                meter.faultNetwork(closed ? NetworkFaults.NONE : NetworkFaults.DOWN);
            }
            default -> applyLoad();
        }
    }

    /** @param keys digits, and b, e and i for the backspace, Enter and the information key */
    void press(String keys) {
        for (char key : keys.toCharArray()) {
            meter.apply(new Input.Press(
                    switch (key) {
                        case 'b' -> Key.BACKSPACE;
                        case 'e' -> Key.ENTER;
                        case 'i' -> Key.INFO;
                        default -> Key.digit(key - '0');
                    }));
        }
    }

    /** What the page shows now, with the trace if it has grown since the message that the page has seen. */
    synchronized State state(long seen, long speed, Phrases t) {
        Readout readout = meter.read();
        // The simulation can cut the mains or the network too.
        note(Switch.MAINS, readout.powered());
        note(Switch.MAGNET, readout.conditions().tampers().contains(Tamper.MAGNET));
        if (readout.powered()) note(Switch.NETWORK, meter.canReachBroker());
        ranOut |= readout.accepted() > 0 && readout.remaining() == 0;
        boolean supplied = readout.powered() && readout.relayClosed();
        boolean lit = supplied && on.contains(Switch.LAMP);
        Marks marks = new Marks(
                readout.led(), readout.buzzing(), readout.relay(), readout.powered(), supplied, lit, meter.isOnline());
        Texts texts = new Texts(
                readout.creditField(),
                readout.messageField(),
                t.word("relay", readout.relay()),
                t.word("level", readout.alarm()),
                readout.buzzing() ? t.of("buzzer.on") : "",
                lit ? t.of("light.on") : t.of("light.off"),
                t.number(readout.milliwatts() / 1000) + "\u00a0W",
                t.word("standing", meter.isOnline() ? "online" : "offline"),
                t.in(readout.zone()).day(readout.time()),
                t.in(readout.zone()).clock(readout.time()));
        Map<String, Boolean> switches = new LinkedHashMap<>();
        for (Switch each : Switch.values()) switches.put(each.word(), on.contains(each));
        return new State(
                readout.creditField(),
                readout.pulses(),
                readout.accepted() > 0,
                ranOut,
                marks,
                texts,
                switches,
                trace.lines(seen, t),
                speed);
    }

    private void note(Switch which, boolean closed) {
        if (closed) on.add(which);
        else on.remove(which);
    }

    private void applyLoad() {
        Load switched = Load.power(1000L * on.stream().mapToInt(Switch::watts).sum(), Load.Draw.UNITY);
        List<Premises.Circuit> circuits = new ArrayList<>(own.circuits());
        circuits.add(new Premises.Circuit("switches", 1, switched));
        meter.setPremises(new Premises(circuits, own.solar()));
    }
}
