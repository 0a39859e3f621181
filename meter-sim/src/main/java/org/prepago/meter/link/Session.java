package org.prepago.meter.link;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import java.util.stream.LongStream;
import org.prepago.meter.device.Device;
import org.prepago.meter.firmware.Input;
import org.prepago.meter.firmware.Journal;
import org.prepago.meter.firmware.State;
import org.prepago.meter.firmware.StoredEvent;
import org.prepago.protocol.link.BadPacketException;
import org.prepago.protocol.link.Framed;
import org.prepago.protocol.link.Packets;
import org.prepago.protocol.link.Progress;
import org.prepago.protocol.wire.Command;
import org.prepago.protocol.wire.Downlink;
import org.prepago.protocol.wire.Goodbye;
import org.prepago.protocol.wire.Hello;
import org.prepago.protocol.wire.MeterState;
import org.prepago.protocol.wire.Receipt;
import org.prepago.protocol.wire.Status;
import org.prepago.protocol.wire.Uplink;
import org.prepago.protocol.wire.Welcome;

/**
 * One connection's conversation with the server, by the rules of docs/protocol/link.md. It is handed packets and the
 * real time in milliseconds, and says what to send. Call {@link #poll} after anything happens, and at {@link #nextPoll}.
 */
public final class Session {
    private static final long NEVER = Long.MAX_VALUE;
    private static final int BATCH = Packets.MAX_FRAMES - 1;
    private static final int WINDOW = 4 * BATCH;

    private final Device device;
    private final Packets packets;
    private final LinkTiming timing;
    private final RandomGenerator random;
    private final Consumer<Command> onObeyed;
    private final long id;

    private long certificate;
    private Consumer<Downlink> onRenewal = message -> {};
    private boolean welcomed;
    private long generation;
    private Status status = Status.getDefaultInstance();
    private long statusSentAt;
    private boolean statusWanted;
    private boolean statusStored;
    private boolean readingsMoved;
    private long commandsWaiting;
    private long eventsSent;

    private ReportSchedule schedule = new ReportSchedule(0, 0);
    /** A routine Status had new readings, and nothing tells whether it was stored. */
    private boolean readingsUnconfirmed;

    private boolean holdsTelemetry;

    private int tries;
    private long retryAt = Long.MIN_VALUE;
    private long waitingSince = NEVER;

    /** @param onObeyed hears of each command once it is stored */
    public Session(
            Device device, Packets packets, LinkTiming timing, RandomGenerator random, Consumer<Command> onObeyed) {
        this.device = device;
        this.packets = packets;
        this.timing = timing;
        this.random = random;
        this.onObeyed = onObeyed;
        id = random.nextLong();
    }

    /**
     * Call it before the first poll.
     *
     * @param id that of the connection's certificate, or 0 for a password
     * @param renewal hears each order for a certificate, and each grant of one
     */
    public void signedInWith(long id, Consumer<Downlink> renewal) {
        certificate = id;
        onRenewal = renewal;
    }

    /** The connection's last will. */
    public byte[] goodbye() {
        return packet(Uplink.newBuilder().setGoodbye(Goodbye.newBuilder().setSession(id)));
    }

    /** @throws BadPacketException if it is broken or forged, in which case nothing has changed */
    public void receive(byte[] packet) throws BadPacketException {
        for (Framed<Downlink> frame : packets.readDownlink(packet)) {
            Downlink message = frame.message();
            if (message.hasCommand()) {
                obey(frame);
            } else if (message.hasWelcome()) {
                welcome(message.getWelcome());
            } else if (message.hasReceipt() && welcomed) {
                receipt(message.getReceipt());
            } else if (message.hasCertificateOrder() || message.hasCertificateGrant()) {
                onRenewal.accept(message);
            }
        }
    }

    /** The packets to send now, in order. */
    public List<byte[]> poll(long now) {
        boolean retrying = now >= retryAt;
        List<byte[]> out = new ArrayList<>();
        if (welcomed) {
            report(now, retrying, out);
        } else if (retrying) {
            out.add(packet(Uplink.newBuilder()
                    .setHello(Hello.newBuilder().setSession(id).setCertificate(certificate))));
        }
        if (welcomed
                && statusStored
                && (holdsTelemetry || device.state().outbox().isEmpty())) {
            heardFrom();
        } else if (retrying || retryAt == NEVER) {
            retryAt = now + timing.retryAfter(tries++, random);
            waitingSince = Math.min(waitingSince, now);
        }
        return out;
    }

    public long nextPoll() {
        return welcomed ? Math.min(retryAt, Math.min(schedule.dueAt(), readingsDueAt())) : retryAt;
    }

    /** Makes the next poll send a fresh Status. */
    public void askAgain() {
        statusWanted = true;
    }

    public boolean isWelcomed() {
        return welcomed;
    }

    /** Whether the server has stored the meter's latest state, and all its events. */
    public boolean isDelivered() {
        return statusStored
                && !statusWanted
                && !readingsMoved
                && !readingsUnconfirmed
                && device.state().outbox().isEmpty();
    }

    /** Whether the two have nothing left for each other. */
    public boolean isSettled() {
        return isDelivered() && commandsWaiting == 0;
    }

    /** Whether the server has been silent for so long that a new connection stands a better chance. */
    public boolean isDeaf(long now) {
        return waitingSince != NEVER && now - waitingSince > timing.timeOut();
    }

    private void obey(Framed<Downlink> frame) {
        statusWanted = true;
        Progress position = Progress.of(frame);
        if (device.state().commands().judge(frame, frame.message().getOldest()) == Progress.Verdict.NEXT) {
            device.apply(new Input.Remote(frame.message().getCommand(), position));
            if (device.state().commands().equals(position)) {
                onObeyed.accept(frame.message().getCommand());
            }
        }
    }

    private void welcome(Welcome welcome) {
        if (welcome.getSession() != id || (welcomed && welcome.getGeneration() <= generation)) {
            return;
        }
        Progress stored = Progress.of(welcome.getEvents());
        if (device.state().eventEpoch() == 0 || stored.compareTo(newestEvent()) > 0) {
            if (!stored.hasNextEpoch()) {
                return;
            }
            device.apply(new Input.EventEpoch(stored.epoch() + 1));
            eventsSent = 0;
        }
        acknowledge(stored);
        welcomed = true;
        generation = welcome.getGeneration();
        schedule = new ReportSchedule(welcome.getReportSeconds(), id);
        status = Status.getDefaultInstance();
        statusWanted = true;
        heardFrom();
    }

    private void receipt(Receipt receipt) {
        acknowledge(Progress.of(receipt.getEvents()));
        // The server has not taken the routine Status. It may have been restored, or think that the meter has left.
        statusWanted |= status.getRoutine()
                && (receipt.getGeneration() != generation || receipt.getSerial() != status.getSerial());
        if (receipt.getSession() != id || receipt.getGeneration() != generation) {
            return;
        }
        if (receipt.getSerial() == status.getSerial()) {
            commandsWaiting = receipt.getCommandsWaiting();
            statusStored = true;
            if (receipt.getReportSeconds() != schedule.told()) {
                schedule = new ReportSchedule(receipt.getReportSeconds(), id);
                statusWanted = true;
            }
        }
        // A busy meter is always a Status ahead of its Receipts, yet is being heard.
        if (device.state().outbox().isEmpty()) {
            heardFrom();
        }
    }

    private void acknowledge(Progress stored) {
        Journal<StoredEvent> outbox = device.state().outbox();
        if (stored.epoch() == device.state().eventEpoch()
                && stored.number() >= outbox.oldest()
                && stored.number() <= outbox.newest()) {
            device.eventsStored(stored.number());
            heardFrom();
        }
    }

    private void heardFrom() {
        tries = 0;
        retryAt = NEVER;
        waitingSince = NEVER;
    }

    private void report(long now, boolean retrying, List<byte[]> out) {
        State state = device.state();
        Journal<StoredEvent> outbox = state.outbox();
        MeterState reading = device.read().report();
        readingsMoved = !reading.equals(status.getState());
        statusWanted |= readingsMoved && (now >= readingsDueAt() || matters(status.getState(), reading));
        holdsTelemetry = mayWait(now) && isUnsentTelemetry(outbox);
        if (holdsTelemetry) return;

        long first = retrying ? outbox.oldest() : Math.max(eventsSent + 1, outbox.oldest());
        long last = Math.min(outbox.newest(), outbox.oldest() + WINDOW - 1);
        List<Framed<Uplink>> frames = new ArrayList<>();
        for (long number = first; number <= last; number++) {
            if (frames.size() == BATCH) {
                out.add(packets.writeUplink(frames));
                frames.clear();
            }
            Uplink.Builder event = Uplink.newBuilder().setOldest(outbox.oldest());
            frames.add(new Framed<>(
                    state.eventEpoch(),
                    number,
                    event.setEvent(outbox.get(number).event()).build()));
            eventsSent = number;
        }
        // The server judges a meter only by a Status that follows its newest event.
        statusWanted |= !frames.isEmpty() && last == outbox.newest();
        if (renewStatus(reading, now) || (retrying && !statusStored)) {
            frames.add(Framed.unnumbered(Uplink.newBuilder().setStatus(status).build()));
        }
        if (!frames.isEmpty()) {
            out.add(packets.writeUplink(frames));
        }
    }

    private boolean mayWait(long now) {
        return schedule.isSlow() && now < schedule.dueAt() && statusStored && !statusWanted;
    }

    private long readingsDueAt() {
        return readingsMoved && !schedule.isSlow() ? statusSentAt + timing.coalesce() : NEVER;
    }

    /** Every meter makes these at the same hours, so they wait for its own turn to report. */
    private boolean isUnsentTelemetry(Journal<StoredEvent> outbox) {
        return eventsSent < outbox.oldest()
                && outbox.newest() - outbox.oldest() < BATCH
                && LongStream.rangeClosed(outbox.oldest(), outbox.newest())
                        .mapToObj(number -> outbox.get(number).event())
                        .allMatch(event -> event.hasLoadProfile() || event.hasReadings());
    }

    private boolean renewStatus(MeterState state, long now) {
        if (!statusWanted && now < schedule.dueAt()) {
            return false;
        }
        boolean routine = schedule.told() != 0
                && !statusWanted
                && statusStored
                && device.state().outbox().isEmpty()
                && (schedule.isSlow() || !readingsMoved);
        status = Status.newBuilder()
                .setSession(id)
                .setGeneration(generation)
                .setSerial(status.getSerial() + 1)
                .setCommands(device.state().commands().toPosition())
                .setNewestEvent(newestEvent().toPosition())
                .setState(state)
                .setReportSeconds(schedule.told())
                .setRoutine(routine)
                .build();
        statusSentAt = now;
        statusWanted = false;
        schedule.sent(now);
        statusStored = routine;
        readingsUnconfirmed = routine && (readingsUnconfirmed || readingsMoved);
        readingsMoved = false;
        return true;
    }

    private static boolean matters(MeterState before, MeterState now) {
        return before.getRelayClosed() != now.getRelayClosed()
                || before.getAlarm() != now.getAlarm()
                || !before.getCutReason().equals(now.getCutReason())
                || before.getAccepted() != now.getAccepted()
                || before.getCleared() != now.getCleared()
                || before.getFlashFailed() != now.getFlashFailed()
                || before.getKeyRevision() != now.getKeyRevision()
                || !before.getTampersList().equals(now.getTampersList());
    }

    private Progress newestEvent() {
        return new Progress(device.state().eventEpoch(), device.state().outbox().newest());
    }

    private byte[] packet(Uplink.Builder message) {
        return packets.writeUplink(List.of(Framed.unnumbered(message.build())));
    }
}
