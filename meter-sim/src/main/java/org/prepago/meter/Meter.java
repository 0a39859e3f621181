package org.prepago.meter;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.prepago.meter.device.Change;
import org.prepago.meter.device.Device;
import org.prepago.meter.firmware.Conditions;
import org.prepago.meter.firmware.Input;
import org.prepago.meter.firmware.Readout;
import org.prepago.meter.firmware.State;
import org.prepago.meter.flash.FaultyMedium;
import org.prepago.meter.flash.FlashException;
import org.prepago.meter.flash.Medium;
import org.prepago.meter.flash.MemoryMedium;
import org.prepago.meter.flash.StateFolder;
import org.prepago.meter.link.LinkTiming;
import org.prepago.meter.loads.Load;
import org.prepago.meter.loads.Premises;
import org.prepago.meter.mqtt.MqttLink;
import org.prepago.meter.mqtt.NetworkFaults;
import org.prepago.meter.mqtt.PacketListener;
import org.prepago.meter.mqtt.SignIn;
import org.prepago.meter.profile.Broker;
import org.prepago.meter.profile.Credentials;
import org.prepago.meter.profile.KeptCertificates;
import org.prepago.meter.profile.LaterCertificate;
import org.prepago.meter.profile.Profile;
import org.prepago.protocol.token.Token;
import org.prepago.protocol.wire.Command;

/**
 * A simulated meter. Its time moves only by {@link #advance}. Whatever a method did is in flash when it returns; if flash
 * cannot be written, it throws {@link FlashException} and changes nothing. Safe to share between threads.
 */
public final class Meter implements AutoCloseable {
    private static final SecureRandom SEEDS = new SecureRandom();
    private static final Duration GRACE = Duration.ofSeconds(1);
    private static final String NO_LINK = "the meter is offline";

    private final Profile profile;

    /** Also the lock. */
    private final Device device;

    private final @Nullable StateFolder folder;
    private @Nullable MqttLink link;
    private KeptCertificates certificates;
    private boolean closed;
    private volatile Consumer<Command> commandListener = command -> {};
    private volatile PacketListener packetListener = PacketListener.NONE;
    private volatile PacketListener trace = PacketListener.NONE;
    private volatile boolean servesDlms;
    private volatile Optional<Consumer<String>> dlmsTrace = Optional.empty();

    /** How the flash has been used. */
    public record FlashUse(long writes, int bytes) {}

    private Meter(Profile profile, Medium medium, @Nullable StateFolder folder, Instant start) {
        this.profile = profile;
        this.folder = folder;
        certificates = Optional.ofNullable(folder)
                .flatMap(StateFolder::keptCertificates)
                .map(file -> KeptCertificates.read(file, profile))
                .orElseGet(() -> KeptCertificates.none(profile));
        device = new Device(profile.firmware(), medium, start);
        profile.checkFits(device.state().settings());
    }

    /** A new meter whose flash lasts as long as this object. */
    public static Meter inMemory(Profile profile, Instant start) {
        return on(new MemoryMedium(), profile, start);
    }

    /** @param start the virtual time, if the flash is blank */
    public static Meter on(Medium flash, Profile profile, Instant start) {
        return new Meter(profile, flash, null, start);
    }

    /**
     * A meter that carries on from the folder's flash, or else begins at {@code start}.
     *
     * @throws FlashException if the folder is in use, or its flash is damaged or another meter's
     */
    public static Meter open(Profile profile, Path folder, Instant start) {
        return open(profile, StateFolder.open(folder), start);
    }

    /** The same, with a folder that is open already. The meter closes it, even if it fails to start. */
    public static Meter open(Profile profile, StateFolder folder, Instant start) {
        try {
            Meter meter = new Meter(profile, folder.flash(), folder, start);
            folder.keep(profile.reveal());
            return meter;
        } catch (RuntimeException e) {
            folder.close();
            throw e;
        }
    }

    public Profile profile() {
        return profile;
    }

    public Readout read() {
        synchronized (device) {
            return device.read();
        }
    }

    /**
     * Types a token, and gives the result, such as {@code accepted} or {@code used}.
     *
     * @throws IllegalArgumentException if it is not 1 to 20 digits, with spaces and dashes
     */
    public String enter(String token) {
        return apply(new Input.Typed(Token.parse(token)));
    }

    /** Gives the firmware's result, or empty if the input has none. */
    public String apply(Input input) {
        return operate(it -> it.apply(input));
    }

    /**
     * Changes settings, all or none, and keeps them in flash.
     *
     * @throws IllegalArgumentException naming a setting that is wrong, or both of two that contradict
     */
    public void program(Map<String, String> settings) {
        run(it -> {
            profile.checkFits(it.state().settings().with(settings));
            it.apply(new Input.Program(settings, it.premises()));
        });
    }

    /** Runs several operations with no command from the server between them, except while one waits in {@link #sync}. */
    public void exclusively(Runnable operations) {
        synchronized (device) {
            operations.run();
        }
    }

    /** As {@link #exclusively}, for operations that give something back. */
    public <T> T exclusivelyGet(Supplier<T> operations) {
        synchronized (device) {
            return operations.get();
        }
    }

    /** Whether it has power, and has not been closed. */
    public boolean isRunning() {
        synchronized (device) {
            return !closed && device.state().powered();
        }
    }

    /** How often the firmware has started again, after a power cut or a crash. */
    public int starts() {
        synchronized (device) {
            return device.starts();
        }
    }

    public State state() {
        synchronized (device) {
            return device.state();
        }
    }

    public Premises premises() {
        synchronized (device) {
            return device.premises();
        }
    }

    public void setPremises(Premises premises) {
        run(it -> it.setPremises(premises));
    }

    /** Sets a constant load. */
    public void setLoad(long watts) {
        setLoad(Load.power(Math.multiplyExact(watts, 1000), Load.Draw.UNITY));
    }

    public void setLoad(Load load) {
        run(it -> it.setLoad(load));
    }

    public void advance(Duration time) {
        run(it -> it.advance(time));
    }

    public void powerOff() {
        change(conditions -> conditions.withMains(false));
    }

    public void powerOn() {
        change(conditions -> conditions.withMains(true));
    }

    /** Starts the firmware again from what flash holds, as after a crash. */
    public void restart() {
        run(Device::restart);
    }

    /** Changes the supply, or injects a fault in the hardware. */
    public void change(UnaryOperator<Conditions> change) {
        run(it -> it.change(change));
    }

    public void faultFlash(Consumer<FaultyMedium> fault) {
        run(it -> fault.accept(it.medium()));
    }

    public FlashUse flashUse() {
        synchronized (device) {
            return new FlashUse(device.flashWrites(), device.flashBytes());
        }
    }

    /** A copy of the flash, which holds the meter's key. */
    public byte[] revealFlash() {
        synchronized (device) {
            try {
                return device.medium().read().orElseThrow(() -> new IOException("the flash has gone"));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    /**
     * Gives it a certificate that an operator has brought, before the link is started.
     *
     * @throws IllegalArgumentException if that is another meter's, or this one is standalone
     */
    public void install(LaterCertificate issued) {
        run(it -> {
            if (link != null) {
                throw new IllegalStateException("the link has been started already");
            }
            if (profile.link().isEmpty() || !issued.certificate().names(profile.number())) {
                throw new IllegalArgumentException("that certificate is not meter " + profile.number() + "'s");
            }
            keep(certificates.trying(issued));
        });
    }

    /** Starts the link to the profile's broker, and returns at once. From then on it reconnects by itself. */
    public void connect() {
        connect(credentials().broker(), LinkTiming.ONE_METER);
    }

    public void connect(Broker broker, LinkTiming timing) {
        run(it -> {
            if (link != null) {
                throw new IllegalStateException("the link has been started already");
            }
            link = new MqttLink(
                    it,
                    new SignIn(profile.number(), credentials(), broker, certificates, this::keep),
                    timing,
                    new SplittableRandom(SEEDS.nextLong()),
                    command -> commandListener.accept(command),
                    (direction, packet) -> {
                        packetListener.heard(direction, packet);
                        trace.heard(direction, packet);
                    });
        });
    }

    /** Hears of each command from the server once it is stored. It is called with the meter locked. */
    public void onCommand(Consumer<Command> listener) {
        commandListener = listener;
    }

    /** Lets one listener hear each packet of the link, in place of any earlier one. */
    public void setPacketListener(PacketListener listener) {
        packetListener = listener;
    }

    /** A second such listener, for the console. */
    public void setTrace(PacketListener listener) {
        trace = listener;
    }

    /** Notes that DLMS clients can reach it. */
    public void serveDlms() {
        servesDlms = true;
    }

    public boolean servesDlms() {
        return servesDlms;
    }

    /** Lets one listener hear each DLMS message, as a line that holds no secret. */
    public void setDlmsTrace(Optional<Consumer<String>> listener) {
        dlmsTrace = listener;
    }

    /** The line is made only if someone listens. */
    public void traceDlms(Supplier<String> line) {
        dlmsTrace.ifPresent(listener -> listener.accept(line.get()));
    }

    /** Tells one watcher of each change but the passing of time, with the meter locked. */
    public void watch(Consumer<Change> watcher) {
        synchronized (device) {
            device.watch(watcher);
        }
    }

    /** Whether {@link #connect} has been called. */
    public boolean hasLink() {
        return ofLink(started -> true, false);
    }

    /** Whether it has a link, and the power and the network to use it. */
    public boolean canReachBroker() {
        return ofLink(MqttLink::canConnect, false);
    }

    /** Whether the server has welcomed its present connection. */
    public boolean isOnline() {
        return ofLink(MqttLink::isOnline, false);
    }

    /** Waits until the server and the meter have nothing left for each other. If it gives false, see {@link #trouble}. */
    public boolean sync(Duration limit) {
        synchronized (device) {
            try {
                return link != null && link.sync(limit);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                return false;
            }
        }
    }

    /** The first half of {@link #sync}, for a caller that waits for many meters with {@link #isSettled}. */
    public void startSync() {
        onLink(MqttLink::askAgain);
    }

    public boolean isSettled() {
        return ofLink(MqttLink::isSettled, false);
    }

    /** Why the link is not settled. */
    public String trouble() {
        return ofLink(MqttLink::trouble, NO_LINK);
    }

    /** Does nothing before {@link #connect}. */
    public void faultNetwork(NetworkFaults faults) {
        onLink(started -> started.setFaults(faults));
    }

    /** Gives the server a second to take what it lacks, hangs up, and frees the state folder. */
    @Override
    public void close() {
        startClosing(GRACE)
                .completeOnTimeout(null, GRACE.toMillis(), TimeUnit.MILLISECONDS)
                .join();
    }

    /** As {@link #close}, for a caller that closes many meters: the future completes once the broker has been told. */
    public CompletableFuture<?> startClosing(Duration grace) {
        synchronized (device) {
            try {
                if (link != null) {
                    return link.close(grace).copy();
                }
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            } finally {
                closed = true;
                Optional.ofNullable(folder).ifPresent(StateFolder::close);
            }
            return CompletableFuture.completedFuture(null);
        }
    }

    private void keep(KeptCertificates next) {
        Optional.ofNullable(folder).ifPresent(state -> state.keepCertificates(next.reveal()));
        certificates = next;
    }

    private Credentials credentials() {
        return profile.link().orElseThrow(() -> new IllegalStateException("a standalone meter has no link"));
    }

    private void run(Consumer<Device> operation) {
        operate(it -> {
            operation.accept(it);
            return "";
        });
    }

    private String operate(Function<Device, String> operation) {
        synchronized (device) {
            if (closed) {
                throw new IllegalStateException("the meter is closed");
            }
            String result = operation.apply(device);
            onLink(MqttLink::update);
            return result;
        }
    }

    private void onLink(Consumer<MqttLink> action) {
        synchronized (device) {
            if (link != null) {
                action.accept(link);
            }
        }
    }

    private <T> T ofLink(Function<MqttLink, T> question, T withoutLink) {
        synchronized (device) {
            return link == null ? withoutLink : question.apply(link);
        }
    }
}
