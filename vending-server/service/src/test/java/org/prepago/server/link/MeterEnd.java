package org.prepago.server.link;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import org.prepago.protocol.link.BadPacketException;
import org.prepago.protocol.link.Framed;
import org.prepago.protocol.link.LinkKey;
import org.prepago.protocol.link.Packets;
import org.prepago.protocol.link.Progress;
import org.prepago.protocol.wire.Command;
import org.prepago.protocol.wire.CommandAnswer;
import org.prepago.protocol.wire.Downlink;
import org.prepago.protocol.wire.Event;
import org.prepago.protocol.wire.Hello;
import org.prepago.protocol.wire.MeterState;
import org.prepago.protocol.wire.Receipt;
import org.prepago.protocol.wire.Status;
import org.prepago.protocol.wire.Uplink;

/** A meter's end of the link, moved by hand, so that a test can send what a sound meter never would. */
public abstract class MeterEnd {
    public static final long KWH = 3_600_000_000L;

    public final String number;
    public final MeterState.Builder state = MeterState.newBuilder().setRoom(1_000_000 * KWH);
    public Progress commands = Progress.START;
    int reportSeconds;
    final Packets packets;
    final BlockingQueue<byte[]> received;
    long session;
    long events;

    private final List<Framed<Downlink>> unread = new ArrayList<>();
    private long generation;
    private long serial;

    MeterEnd(String number, LinkKey key, BlockingQueue<byte[]> received) {
        this.number = number;
        this.packets = new Packets(number, key);
        this.received = received;
    }

    abstract void publish(byte[] packet);

    /** Opens a session, is welcomed, and reports. */
    void greet() {
        session++;
        Optional<Framed<Downlink>> welcome = Optional.empty();
        for (int tries = 0; tries < 30 && welcome.isEmpty(); tries++) {
            send(Uplink.newBuilder().setHello(Hello.newBuilder().setSession(session)));
            welcome = poll(message -> message.getWelcome().getSession() == session, 1);
        }
        generation = welcome.orElseThrow().message().getWelcome().getGeneration();
        report();
    }

    byte[] status() {
        return status(false);
    }

    byte[] status(boolean routine) {
        Status.Builder status = Status.newBuilder()
                .setSession(session)
                .setGeneration(generation)
                .setSerial(++serial)
                .setCommands(commands.toPosition())
                .setNewestEvent(new Progress(1, events).toPosition())
                .setReportSeconds(reportSeconds)
                .setRoutine(routine)
                .setState(state);
        return packets.writeUplink(
                List.of(Framed.unnumbered(Uplink.newBuilder().setStatus(status).build())));
    }

    /** Sends a status, and waits until the server has stored it. */
    public Receipt report() {
        publish(status());
        return poll(message -> message.getReceipt().getSerial() == serial, 30)
                .orElseThrow()
                .message()
                .getReceipt();
    }

    /** Waits for the receipt. The server drops part of a burst, which a real meter would repeat and this one does not. */
    void event(long eventNumber, long oldest, Event.Builder event) {
        publish(packets.writeUplink(List.of(new Framed<>(
                1,
                eventNumber,
                Uplink.newBuilder().setOldest(oldest).setEvent(event).build()))));
        poll(Downlink::hasReceipt, 30).orElseThrow();
    }

    public void event(Event.Builder event) {
        event(++events, 1, event);
    }

    /** The next command that the sequence rule lets in. */
    public Framed<Downlink> nextCommand() {
        Framed<Downlink> frame;
        do {
            frame = poll(Downlink::hasCommand, 30).orElseThrow();
        } while (commands.judge(frame, frame.message().getOldest()) != Progress.Verdict.NEXT);
        return frame;
    }

    public Command answerNext(String result) {
        Framed<Downlink> frame = nextCommand();
        commands = Progress.of(frame);
        Command command = frame.message().getCommand();
        event(Event.newBuilder()
                .setCommandAnswer(
                        CommandAnswer.newBuilder().setCommandId(command.getId()).setResult(result)));
        return command;
    }

    void send(Uplink.Builder message) {
        publish(packets.writeUplink(List.of(Framed.unnumbered(message.build()))));
    }

    /** One that has come already. */
    Optional<Receipt> unreadReceipt() {
        return poll(Downlink::hasReceipt, 0).map(frame -> frame.message().getReceipt());
    }

    private Optional<Framed<Downlink>> poll(Predicate<Downlink> wanted, int seconds) {
        try {
            while (true) {
                Optional<Framed<Downlink>> found = unread.stream()
                        .filter(frame -> wanted.test(frame.message()))
                        .findFirst();
                if (found.isPresent()) return found.filter(unread::remove);
                byte[] packet = received.poll(seconds, TimeUnit.SECONDS);
                if (packet == null) return Optional.empty();
                unread.addAll(packets.readDownlink(packet));
            }
        } catch (InterruptedException | BadPacketException e) {
            throw new AssertionError(e);
        }
    }
}
