package org.prepago.tools.lab.simulation;

import org.jspecify.annotations.Nullable;
import org.prepago.meter.device.Device;
import org.prepago.meter.link.LinkTiming;
import org.prepago.meter.link.Session;
import org.prepago.meter.profile.Profile;
import org.prepago.protocol.link.BadPacketException;
import org.prepago.protocol.link.Packets;
import org.prepago.server.audit.keys.Sha256;

/** Stands for the MQTT client and the broker: it gives the meter a new {@link Session} on each connection. */
final class HomeLink implements ServerMachine.MeterLine {
    private static final LinkTiming TIMING = new LinkTiming(1500, 4000, 5000);
    private static final long NEVER = Long.MAX_VALUE;

    private final RunContext context;
    private final SeededRandom random;
    private final ServerMachine server;
    private final Device device;
    private final Home home;
    private final String meter;
    private final Packets packets;
    private final LossyChannel up;
    private final LossyChannel down;
    private @Nullable Session session;
    private long connectAt;
    private long wakeAt = NEVER;

    HomeLink(RunContext context, SeededRandom random, ServerMachine server, Profile profile, Device device, Home home) {
        this.context = context;
        this.random = random;
        this.server = server;
        this.device = device;
        this.home = home;
        meter = profile.number();
        packets = new Packets(meter, profile.link().orElseThrow().key());
        up = new LossyChannel(context, random, LossyChannel.Kind.PACKETS);
        down = new LossyChannel(context, random, LossyChannel.Kind.PACKETS);
        server.connect(meter, this);
        context.queue.every(() -> random.between(1, 10_000), () -> {
            if (session != null && context.strikes(Fault.LINK_DOWN, meter)) dropFor(random.between(0, 60_000));
            update();
        });
    }

    boolean isSettled() {
        return session != null && session.isSettled() && up.isEmpty() && down.isEmpty();
    }

    void askAgain() {
        if (session != null) session.askAgain();
        update();
    }

    /** Connects, sends or hangs up, as the meter's state now calls for. */
    void update() {
        long now = context.queue.now();
        boolean possible = device.state().conditions().mains() && (home.isLinked() || !context.isBusy());
        if (!possible || (session != null && session.isDeaf(now))) hangUp();
        if (possible && session == null && now >= connectAt) {
            session = new Session(device, packets, TIMING, random, home.registers()::obeyed);
        }
        if (session != null) {
            session.poll(now).forEach(this::sendUp);
            wake(session.nextPoll());
        } else if (possible) {
            wake(connectAt);
        }
    }

    @Override
    public void hangUp() {
        dropFor(TIMING.reconnectAfter(0, random));
    }

    /** A packet that is late reaches whichever connection the meter has by then. */
    @Override
    public void send(byte[] packet) {
        byte[] carried = damaged(packet);
        down.carry("to meter " + meter + ": " + Sha256.shortOf(carried), () -> home.operate(() -> receive(carried)));
    }

    private void receive(byte[] packet) {
        try {
            if (session != null) session.receive(packet);
        } catch (BadPacketException e) {
            context.note("meter " + meter + " drops a packet");
        }
    }

    private void dropFor(long millis) {
        if (session == null) return;
        sendUp(session.goodbye());
        session = null;
        connectAt = context.queue.now() + millis;
    }

    private void sendUp(byte[] packet) {
        byte[] carried = damaged(packet);
        up.carry("from meter " + meter + ": " + Sha256.shortOf(carried), () -> server.receive(meter, carried));
    }

    private byte[] damaged(byte[] packet) {
        if (!context.strikes(Fault.PACKET_CORRUPTED, meter)) return packet;
        byte[] copy = packet.clone();
        copy[random.nextInt(copy.length)] ^= (byte) (1 << random.nextInt(Byte.SIZE));
        return copy;
    }

    private void wake(long time) {
        if (time >= wakeAt) return;
        wakeAt = time;
        context.queue.after(time - context.queue.now(), () -> {
            if (wakeAt != time) return;
            wakeAt = NEVER;
            update();
        });
    }
}
