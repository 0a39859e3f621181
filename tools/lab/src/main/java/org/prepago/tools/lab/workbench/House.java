package org.prepago.tools.lab.workbench;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.EnumSet;
import java.util.Set;
import org.prepago.meter.Meter;
import org.prepago.meter.firmware.Input;
import org.prepago.meter.firmware.Key;
import org.prepago.meter.firmware.Readout;
import org.prepago.meter.firmware.Tamper;
import org.prepago.meter.loads.Load;
import org.prepago.meter.mqtt.NetworkFaults;
import org.prepago.protocol.link.Packets;
import org.prepago.server.api.web.site.Phrases;

/** A meter on the workbench, with the switches around it. They add to whatever load it had. */
final class House {
    final Meter meter;
    private final Load ownLoad;
    private final Trace trace;
    private final Set<Switch> on = EnumSet.of(Switch.LAMP);
    private boolean ranOut;

    House(Meter meter) {
        this.meter = meter;
        ownLoad = meter.load();
        trace = new Trace(new Packets(
                meter.profile().number(), meter.profile().link().orElseThrow().key()));
        meter.tap(trace);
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
    synchronized ObjectNode state(long seen, Phrases t) {
        Readout face = meter.read();
        // The simulation can cut the mains or the network too.
        note(Switch.MAINS, face.powered());
        note(Switch.MAGNET, face.conditions().tampers().contains(Tamper.MAGNET));
        if (face.powered()) note(Switch.NETWORK, meter.canReachBroker());
        ranOut |= face.accepted() > 0 && face.remaining() == 0;
        boolean supplied = face.powered() && face.relayClosed();
        boolean lit = supplied && on.contains(Switch.LAMP);
        ObjectNode json = JsonNodeFactory.instance
                .objectNode()
                .put("credit", face.creditField())
                .put("pulses", face.pulses())
                .put("accepted", face.accepted() > 0)
                .put("ranOut", ranOut);
        json.putObject("marks")
                .put("led", face.led())
                .put("buzzing", face.buzzing())
                .put("relay", face.relay())
                .put("powered", face.powered())
                .put("supplied", supplied)
                .put("lit", lit)
                .put("online", meter.isOnline());
        json.putObject("texts")
                .put("credit", face.creditField())
                .put("message", face.messageField())
                .put("relay", t.word("relay", face.relay()))
                .put("alarm", t.word("level", face.alarm()))
                .put("buzzer", face.buzzing() ? t.of("buzzer.on") : "")
                .put("light", lit ? t.of("light.on") : t.of("light.off"))
                .put("watts", t.number(face.milliwatts() / 1000) + "\u00a0W")
                .put("link", t.word("standing", meter.isOnline() ? "online" : "offline"))
                .put("day", t.in(face.zone()).day(face.time()))
                .put("clock", t.in(face.zone()).clock(face.time()));
        ObjectNode switches = json.putObject("switches");
        for (Switch each : Switch.values()) switches.put(each.word(), on.contains(each));
        trace.write(seen, t, json.putArray("trace"));
        return json;
    }

    private void note(Switch which, boolean closed) {
        if (closed) on.add(which);
        else on.remove(which);
    }

    private void applyLoad() {
        meter.setLoad(ownLoad.plus(
                Load.power(1000L * on.stream().mapToInt(Switch::watts).sum(), Load.Draw.UNITY)));
    }
}
