package org.prepago.meter.link;

import java.util.ArrayList;
import java.util.List;
import org.prepago.protocol.link.BadPacketException;
import org.prepago.protocol.link.Framed;
import org.prepago.protocol.link.LinkKey;
import org.prepago.protocol.link.Packets;
import org.prepago.protocol.link.Progress;
import org.prepago.protocol.token.Token;
import org.prepago.protocol.wire.Command;
import org.prepago.protocol.wire.Downlink;
import org.prepago.protocol.wire.EnterToken;
import org.prepago.protocol.wire.Event;
import org.prepago.protocol.wire.Receipt;
import org.prepago.protocol.wire.Status;
import org.prepago.protocol.wire.Uplink;
import org.prepago.protocol.wire.Welcome;

/** The server's side as docs/protocol/link.md tells it. The meter's module cannot see the real one. */
final class ScriptedServer {
    final Packets packets;
    final List<Event> events = new ArrayList<>();
    Progress position = Progress.START;
    int reportSeconds;
    Status status = Status.getDefaultInstance();

    private final List<Command> commands = new ArrayList<>();
    private long generation;
    private int acknowledged;

    ScriptedServer(String meter) {
        packets = new Packets(meter, LinkKey.ofHex("5a".repeat(32)));
    }

    void push(Token token) {
        commands.add(Command.newBuilder()
                .setId("c" + commands.size())
                .setEnterToken(EnterToken.newBuilder().setDigits(token.reveal()))
                .build());
    }

    int commandCount() {
        return commands.size();
    }

    List<String> answers() {
        return events.stream()
                .filter(Event::hasCommandAnswer)
                .map(event -> event.getCommandAnswer().getResult())
                .toList();
    }

    /** A packet of the commands that are not yet acknowledged. */
    byte[] commands() {
        List<Framed<Downlink>> frames = new ArrayList<>();
        for (int i = acknowledged; i < commands.size(); i++) {
            Downlink.Builder command = Downlink.newBuilder().setOldest(acknowledged + 1);
            frames.add(
                    new Framed<>(1, i + 1, command.setCommand(commands.get(i)).build()));
        }
        return packets.writeDownlink(frames);
    }

    List<byte[]> receive(byte[] packet) throws BadPacketException {
        for (Framed<Uplink> frame : packets.readUplink(packet)) {
            Uplink message = frame.message();
            if (message.hasHello()) {
                return List.of(packet(Downlink.newBuilder()
                        .setWelcome(Welcome.newBuilder()
                                .setSession(message.getHello().getSession())
                                .setGeneration(++generation)
                                .setReportSeconds(reportSeconds)
                                .setEvents(position.toPosition()))));
            }
            if (message.hasEvent() && position.judge(frame, message.getOldest()) == Progress.Verdict.NEXT) {
                events.add(message.getEvent());
                position = Progress.of(frame);
            }
            if (message.hasStatus() && isNewer(message.getStatus())) {
                status = message.getStatus();
                acknowledged = Math.max(acknowledged, (int) status.getCommands().getNumber());
            }
        }
        if (status.getRoutine() && status.getReportSeconds() == reportSeconds) return List.of();
        byte[] receipt = packet(Downlink.newBuilder()
                .setReceipt(Receipt.newBuilder()
                        .setSession(status.getSession())
                        .setGeneration(status.getGeneration())
                        .setSerial(status.getSerial())
                        .setEvents(position.toPosition())
                        .setReportSeconds(reportSeconds)
                        .setCommandsWaiting(commands.size() - acknowledged)));
        return acknowledged < commands.size() ? List.of(receipt, commands()) : List.of(receipt);
    }

    private boolean isNewer(Status next) {
        return next.getGeneration() == status.getGeneration()
                ? next.getSerial() > status.getSerial()
                : next.getGeneration() > status.getGeneration();
    }

    private byte[] packet(Downlink.Builder message) {
        return packets.writeDownlink(List.of(Framed.unnumbered(message.build())));
    }
}
