package org.prepago.meter.device;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.function.UnaryOperator;
import org.prepago.meter.firmware.Conditions;
import org.prepago.meter.firmware.Firmware;
import org.prepago.meter.firmware.Input;
import org.prepago.meter.firmware.Readout;
import org.prepago.meter.firmware.Results;
import org.prepago.meter.firmware.State;
import org.prepago.meter.firmware.StateReader;
import org.prepago.meter.firmware.StateWriter;
import org.prepago.meter.flash.FaultyMedium;
import org.prepago.meter.flash.Flash;
import org.prepago.meter.flash.FlashException;
import org.prepago.meter.flash.Medium;
import org.prepago.meter.flash.PrivateFiles;
import org.prepago.meter.loads.Load;

/**
 * Runs the firmware, and writes each new state to flash before anyone can see it. If flash cannot be written, an
 * operation throws {@link FlashException} and changes nothing. For one thread at a time.
 */
public final class Device {
    private final Firmware firmware;
    private final FaultyMedium medium;
    private final Flash flash;
    private Load load = Load.NONE;
    private State state;
    private State stored;

    /**
     * Starts with the mains on and no load.
     *
     * @param start the virtual time, if the flash is blank
     * @throws FlashException if the flash is damaged or another meter's, which leaves it untouched
     */
    public Device(Firmware firmware, Medium medium, Instant start) {
        this.firmware = firmware;
        this.medium = new FaultyMedium(medium);
        flash = new Flash(this.medium, firmware.number());
        List<byte[]> payloads = flash.read();
        stored = payloads.isEmpty() ? firmware.fresh(start) : decode(payloads);
        state = stored;
        apply(new Input.Start(Conditions.normal(firmware.settings())));
    }

    public State state() {
        return state;
    }

    public Readout read() {
        return firmware.read(state);
    }

    /** Gives the firmware's result, or {@code power-cut} if the power went while it was being stored. */
    public String apply(Input input) {
        Firmware.Step step = firmware.step(state, input, state.now());
        return commit(step.state()) ? step.result() : Results.POWER_CUT;
    }

    /** Drops events that the server has. That can wait for the next write: at worst they are sent again. */
    public void eventsStored(long number) {
        state = firmware.step(state, new Input.EventsStored(number), state.now())
                .state();
    }

    /** Changes the supply or the hardware. When the mains comes back, the meter knows only what flash holds. */
    public void change(UnaryOperator<Conditions> change) {
        Conditions next = loaded(change.apply(state.conditions()), load);
        boolean returns = next.mains() && !state.conditions().mains();
        commit(sensing(returns ? reread() : state, next));
    }

    /** Starts the firmware again from what flash holds, as after a crash. The house stays as it is. */
    public void restart() {
        State found = reread();
        commit(firmware.step(found, new Input.Start(state.conditions()), found.now())
                .state());
    }

    public Load load() {
        return load;
    }

    public void setLoad(Load next) {
        commit(sensing(state, loaded(state.conditions(), next)));
        load = next;
    }

    /** @throws IllegalArgumentException if it is negative, or would pass the end of the meter's calendar or register */
    public void advance(Duration time) {
        Duration left = Duration.ofMillis(Firmware.LATEST.toEpochMilli() - state.now());
        if (time.isNegative() || time.compareTo(left) >= 0) {
            throw new IllegalArgumentException(
                    "virtual time can only move forwards, and no further than the year 2199");
        }
        try {
            commit(firmware.step(state, new Input.Wait(load), state.now() + time.toMillis())
                    .state());
        } catch (ArithmeticException e) {
            throw new IllegalArgumentException("the total register would pass its limit of 2,500 GWh", e);
        }
    }

    /** For injecting faults, and for copying the flash. */
    public FaultyMedium medium() {
        return medium;
    }

    public long flashWrites() {
        return flash.writes();
    }

    public int flashBytes() {
        return flash.size();
    }

    private Conditions loaded(Conditions conditions, Load by) {
        Load.Draw draw = by.at(state.now(), conditions.millivolts());
        return conditions.withLoad(draw.milliwatts(), draw.powerFactor());
    }

    private State sensing(State from, Conditions conditions) {
        return firmware.step(from, new Input.Sense(conditions), from.now()).state();
    }

    /** Tells whether the power lasted. */
    private boolean commit(State next) {
        try {
            if (!next.isStoredAs(stored)) {
                flash.write(() -> StateWriter.change(firmware, stored, next), () -> StateWriter.whole(firmware, next));
                stored = next;
            }
            state = next;
            return true;
        } catch (FaultyMedium.PowerCut cut) {
            state = sensing(reread(), next.conditions().withMains(false));
            commit(state);
            return false;
        } catch (IOException e) {
            throw new FlashException(
                    "cannot write " + medium.name() + ": " + PrivateFiles.reason(e) + ". Nothing was changed", e);
        }
    }

    private State reread() {
        List<byte[]> payloads = flash.read();
        if (payloads.isEmpty()) {
            throw new FlashException(medium.name() + " has gone");
        }
        stored = decode(payloads);
        return stored;
    }

    private State decode(List<byte[]> payloads) {
        try {
            return StateReader.read(firmware, payloads);
        } catch (StateReader.OtherKey e) {
            throw new FlashException(
                    medium.name() + " belongs to a meter with this number but another key. It was left untouched", e);
        } catch (IOException e) {
            throw flash.damaged(String.valueOf(e.getMessage()));
        }
    }
}
