package org.prepago.meter.mqtt;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.prepago.meter.device.Device;
import org.prepago.meter.flash.FlashException;
import org.prepago.meter.link.LinkTiming;
import org.prepago.meter.link.Session;
import org.prepago.meter.profile.Credentials;
import org.prepago.protocol.link.BadPacketException;
import org.prepago.protocol.link.Framed;
import org.prepago.protocol.link.Packets;
import org.prepago.protocol.wire.Command;
import org.prepago.protocol.wire.Direction;
import org.prepago.protocol.wire.Downlink;
import org.prepago.protocol.wire.Uplink;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps a meter connected while it has power and a network, and runs a {@link Session} on each connection. The device is
 * the lock: callers hold it, and this class's own threads take it.
 */
public final class MqttLink {
    private static final Logger LOG = LoggerFactory.getLogger(MqttLink.class);
    private static final ScheduledThreadPoolExecutor THREADS = threads();
    private static final long NEVER = Long.MAX_VALUE;
    private static final int MOST_HELD = 64;

    private final Device device;
    private final String meter;
    private final SignIn signIn;
    private final Packets packets;
    private final LinkTiming timing;
    private final RandomGenerator random;
    private final Consumer<Command> onObeyed;

    private final PacketListener packetListener;
    /** Those of the latest attempt. */
    private Credentials credentials;

    private @Nullable Attempt attempt;
    private NetworkFaults faults = NetworkFaults.NONE;
    private boolean closed;
    private int failures;
    private long connectAt = Long.MIN_VALUE;
    private String problem = "it has not answered yet";
    private Future<?> timer = CompletableFuture.completedFuture(null);
    private long timerAt = NEVER;
    private CompletableFuture<?> hangUp = CompletableFuture.completedFuture(null);

    private static final class Attempt {
        final Connection connection;
        final Session session;
        final List<byte[]> held = new ArrayList<>();
        boolean subscribed;

        Attempt(Connection connection, Session session) {
            this.connection = connection;
            this.session = session;
        }
    }

    /** Nothing happens until the first {@link #update}. */
    public MqttLink(
            Device device,
            SignIn signIn,
            LinkTiming timing,
            RandomGenerator random,
            Consumer<Command> onObeyed,
            PacketListener packetListener) {
        this.device = device;
        this.signIn = signIn;
        credentials = signIn.credentials();
        this.timing = timing;
        this.random = random;
        this.onObeyed = onObeyed;
        this.packetListener = packetListener;
        meter = device.read().number();
        packets = new Packets(meter, credentials.key());
    }

    /** Connects, sends or hangs up as the meter's state now calls for. */
    public void update() {
        long now = now();
        if (!obstacle().isEmpty()) {
            drop();
            failures = 0;
            connectAt = NEVER;
        } else if (attempt == null) {
            connectWhenDue(now);
        } else if (attempt.session.isDeaf(now)) {
            fail("the server has stopped answering");
        } else if (attempt.subscribed) {
            Attempt current = attempt;
            current.session.poll(now).forEach(packet -> send(current, packet));
            wakeAt(current.session.nextPoll());
        }
        device.notifyAll();
    }

    public void setFaults(NetworkFaults next) {
        faults = next;
        Attempt current = attempt;
        if (current != null && !next.stalled()) {
            current.held.forEach(packet -> THREADS.execute(() -> during(current, () -> receive(current, packet))));
            current.held.clear();
        }
        update();
    }

    /** Whether it has the power and the network to try. */
    public boolean canConnect() {
        return obstacle().isEmpty();
    }

    public boolean isOnline() {
        return attempt != null && attempt.session.isWelcomed();
    }

    public boolean isSettled() {
        return attempt != null && attempt.session.isSettled();
    }

    /** Sends a fresh Status, after which {@link #isSettled} tells whether there is anything left. */
    public void askAgain() {
        if (attempt != null) {
            attempt.session.askAgain();
        }
        update();
    }

    /** Waits until the meter and the server have nothing left for each other, and tells whether they came to that. */
    public boolean sync(Duration limit) throws InterruptedException {
        connectAt = Long.MIN_VALUE;
        return await(limit, Session::isSettled);
    }

    /** Why the link is not settled. */
    public String trouble() {
        if (!obstacle().isEmpty()) {
            return obstacle();
        }
        if (attempt == null || !attempt.subscribed) {
            return "no connection to the broker at " + credentials.broker() + ": " + problem;
        }
        return isOnline()
                ? "the server and the meter still have messages for each other"
                : "the broker at " + credentials.broker()
                        + " is there, but no server has answered with this meter's key";
    }

    /**
     * Gives the server a moment to take what it lacks, and hangs up.
     *
     * @return completes once the broker has been told
     */
    public CompletableFuture<?> close(Duration grace) throws InterruptedException {
        try {
            if (attempt != null && isOnline() && !attempt.session.isDelivered()) {
                await(grace, Session::isDelivered);
            }
        } finally {
            closed = true;
            timer.cancel(false);
            update();
        }
        return hangUp;
    }

    private boolean await(Duration limit, Predicate<Session> done) throws InterruptedException {
        long end = now() + limit.toMillis();
        long askAt = now() + timing.longestRetry();
        askAgain();
        while (attempt == null || !done.test(attempt.session)) {
            long now = now();
            if (now >= end || !obstacle().isEmpty()) {
                return false;
            }
            if (now >= askAt) {
                // A command that was waiting may since have been withdrawn.
                askAt = now + timing.longestRetry();
                askAgain();
            }
            device.wait(Math.min(end, askAt) - now);
        }
        return true;
    }

    private String obstacle() {
        if (closed) {
            return "the meter is closed";
        }
        if (!device.state().powered()) {
            return "the power is off";
        }
        return faults.down() ? "the network is down" : "";
    }

    private void connectWhenDue(long now) {
        if (connectAt == NEVER) {
            // Power and networks come back for many meters at once.
            connectAt = now + timing.reconnectAfter(0, random);
        }
        if (now < connectAt) {
            wakeAt(connectAt);
            return;
        }
        credentials = signIn.credentials();
        Attempt next =
                new Attempt(new Connection(meter, credentials), new Session(device, packets, timing, random, onObeyed));
        attempt = next;
        next.session.signedInWith(credentials.certificateId(), message -> renew(next, message));
        next.connection.ended().thenAcceptAsync(reason -> during(next, () -> fail(reason)), THREADS);
        next.connection
                .open(next.session.goodbye(), packet -> during(next, () -> receive(next, packet)), THREADS)
                .thenRunAsync(() -> during(next, () -> next.subscribed = true), THREADS);
    }

    private void receive(Attempt current, byte[] packet) {
        if (faults.stalled()) {
            if (current.held.size() < MOST_HELD) {
                current.held.add(packet);
            }
            return;
        }
        pass(packet, copy -> {
            packetListener.heard(Direction.DIRECTION_DOWN, copy);
            try {
                if (attempt == current) {
                    current.session.receive(copy);
                }
                if (current.session.isWelcomed()) {
                    signIn.onWelcome(credentials.certificateId());
                }
            } catch (BadPacketException e) {
                LOG.warn("meter {} dropped a message: {}", meter, e.getMessage());
            } catch (FlashException e) {
                LOG.warn("meter {} could not store a message: {}", meter, e.getMessage());
            }
        });
        if (current.session.isWelcomed()) {
            failures = 0;
        }
    }

    private void renew(Attempt current, Downlink message) {
        if (message.hasCertificateGrant()) {
            if (signIn.onGrant(message.getCertificateGrant(), credentials)) {
                reconnect();
            }
            return;
        }
        signIn.onOrder(message.getCertificateOrder().getCertificate(), credentials.certificateId())
                .map(request ->
                        Uplink.newBuilder().setCertificateRequest(request).build())
                .map(request -> packets.writeUplink(List.of(Framed.unnumbered(request))))
                .ifPresentOrElse(packet -> send(current, packet), this::reconnect);
    }

    private void reconnect() {
        drop();
        connectAt = NEVER;
    }

    private void send(Attempt current, byte[] packet) {
        pass(packet, copy -> {
            packetListener.heard(Direction.DIRECTION_UP, copy);
            current.connection.send(copy);
        });
    }

    private void pass(byte[] packet, Consumer<byte[]> receiver) {
        for (int copies = faults.copies(random); copies > 0; copies--) {
            receiver.accept(packet);
        }
    }

    private void fail(String reason) {
        LOG.info("meter {} has no connection to {}: {}", meter, credentials.broker(), reason);
        problem = reason;
        signIn.onFailure(credentials.certificateId());
        drop();
        connectAt = now() + timing.reconnectAfter(failures++, random);
        wakeAt(connectAt);
    }

    private void drop() {
        if (attempt != null) {
            hangUp = attempt.connection.close();
            attempt = null;
        }
    }

    /** Runs a connection's callback, unless that connection has been given up. */
    private void during(Attempt owner, Runnable callback) {
        guarded(() -> {
            if (attempt == owner) {
                callback.run();
            }
        });
    }

    private void guarded(Runnable work) {
        synchronized (device) {
            try {
                work.run();
                update();
            } catch (RuntimeException e) {
                LOG.error("the link of meter {} failed, and will start again", meter, e);
                fail("an internal error");
            }
        }
    }

    private void wakeAt(long time) {
        if (time < timerAt && !closed) {
            timer.cancel(false);
            timerAt = time;
            Runnable wake = () -> guarded(() -> timerAt = timerAt == time ? NEVER : timerAt);
            timer = THREADS.schedule(wake, time - now(), TimeUnit.MILLISECONDS);
        }
    }

    private static long now() {
        return Math.floorDiv(System.nanoTime(), 1_000_000);
    }

    private static ScheduledThreadPoolExecutor threads() {
        ScheduledThreadPoolExecutor threads = new ScheduledThreadPoolExecutor(2, work -> {
            Thread thread = new Thread(work, "meter-link");
            thread.setDaemon(true);
            return thread;
        });
        threads.setRemoveOnCancelPolicy(true);
        return threads;
    }
}
