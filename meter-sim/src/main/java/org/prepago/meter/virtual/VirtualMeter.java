package org.prepago.meter.virtual;

import java.time.Duration;
import java.time.Instant;
import org.prepago.meter.Meter;
import org.prepago.meter.firmware.Readout;
import org.prepago.meter.profile.Profile;
import org.prepago.meter.profile.ProfileException;
import org.prepago.protocol.token.Token;

/**
 * A simulated meter, whose flash is in memory and whose time moves only by {@link #advance}. It starts with the mains
 * on, no load and its profile's credit. Safe to share between threads.
 */
public final class VirtualMeter implements AutoCloseable {
    private final Meter meter;

    private VirtualMeter(Meter meter) {
        this.meter = meter;
    }

    /**
     * @param profile the JSON of a profile, or of the server's reply to a registration
     * @param start the virtual time at which it is switched on
     * @throws IllegalArgumentException naming what is wrong with the profile
     */
    public static VirtualMeter of(String profile, Instant start) {
        try {
            return new VirtualMeter(Meter.inMemory(Profile.parse(profile), start));
        } catch (ProfileException e) {
            throw new IllegalArgumentException(e.getMessage(), e);
        }
    }

    public Reading read() {
        Readout now = meter.read();
        return new Reading(now.number(), now.time(), now.remainingKwh(), now.relayClosed(), now.alarm(), now.display());
    }

    /** Types a token, and gives the meter's word for the result, such as {@code accepted}, {@code used} or {@code invalid}. */
    public String enter(Token token) {
        return meter.enter(token.reveal());
    }

    /** Sets a constant load. */
    public void setLoad(long watts) {
        meter.setLoad(watts);
    }

    /** @throws IllegalArgumentException if the time is negative, or would pass the year 2199 */
    public void advance(Duration time) {
        meter.advance(time);
    }

    public void powerOff() {
        meter.powerOff();
    }

    public void powerOn() {
        meter.powerOn();
    }

    /**
     * Connects to the profile's broker if it has not yet, and waits until the server and the meter have nothing left
     * for each other. The link then stays up, and takes tokens as they are sold.
     *
     * @return false if that took longer than the limit, in real time
     * @throws IllegalStateException if the profile has no link
     */
    public boolean sync(Duration limit) {
        synchronized (this) {
            if (!meter.hasLink()) meter.connect();
        }
        return meter.sync(limit);
    }

    @Override
    public void close() {
        meter.close();
    }
}
