package org.prepago.tools.lab.simulation;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.prepago.meter.device.Device;
import org.prepago.meter.firmware.Input;
import org.prepago.meter.firmware.Results;
import org.prepago.meter.flash.FlashException;
import org.prepago.meter.flash.MemoryMedium;
import org.prepago.meter.loads.Load;
import org.prepago.meter.profile.Profile;
import org.prepago.pricing.money.Energy;
import org.prepago.protocol.wire.Command;
import org.prepago.protocol.wire.EnterToken;
import org.prepago.server.accounts.MeterStatus;
import org.prepago.server.lifecycle.Registered;
import org.prepago.server.tokens.StoredToken;

/** A meter with its flash, its mains and its load, and the customer who types its tokens. */
final class Home {
    private static final int MOST_WATTS = 3000;
    private static final int DRAINING_WATTS = 9000;

    private final RunContext context;
    private final SeededRandom random;
    private final HomePlan plan;
    private final MeterModel model;
    private final String number;
    private final Device device;
    private final RegisterChecks registers;
    private final HomeLink link;
    private long darkUntil;
    private long wornUntil;
    private boolean tearing;
    private int receiptsInHand;
    private String lastResult = "";

    Home(
            RunContext context,
            SeededRandom random,
            ServerMachine server,
            HomePlan plan,
            Registered registered,
            MeterModel model) {
        this.context = context;
        this.random = random;
        this.plan = plan;
        this.model = model;
        Profile profile = Profile.parse(registered.profile().toString()).withSettings(plan.settings());
        number = profile.number();
        device = new Device(profile.firmware(), new MemoryMedium(), context.now());
        registers = new RegisterChecks(context, server, registered, device);
        link = new HomeLink(context, random.split(), server, profile, device, this);
        context.note("meter " + number + ": " + plan.tariff().id() + ", "
                + registered.meter().scheme() + ", " + plan.settings() + (plan.linked() ? "" : ", no link"));
        context.queue.every(() -> random.between(1, 16_000), this::live);
    }

    String number() {
        return number;
    }

    HomePlan plan() {
        return plan;
    }

    MeterModel model() {
        return model;
    }

    /** Whether it has its link while the faults last. */
    boolean isLinked() {
        return plan.linked() && model.status() != MeterStatus.IN_STOCK;
    }

    Energy display() {
        return new Energy(Math.max(0, device.read().remaining()) / org.prepago.meter.firmware.Energy.WATT_HOUR);
    }

    RegisterChecks registers() {
        return registers;
    }

    boolean isSettled() {
        return receiptsInHand == 0 && link.isSettled();
    }

    void askAgain() {
        link.askAgain();
    }

    /** The customer may type a receipt soon, late, twice, in part, backwards or never. */
    void bringReceipt(List<StoredToken> tokens) {
        while (random.perMille(plan.linked() ? 400 : 600)) {
            List<StoredToken> typed = new ArrayList<>(tokens);
            if (random.oneIn(8)) Collections.reverse(typed);
            if (random.oneIn(8)) typed.removeIf(token -> random.nextBoolean());
            receiptsInHand++;
            context.queue.after(random.between(0, random.nextBoolean() ? 500 : 40_000), () -> {
                receiptsInHand--;
                typed.forEach(this::type);
            });
        }
    }

    /** Only on STS meters: one OpenPAYGO token in some thousands fits another device by chance, as its format allows. */
    void typeNeighbours(Home neighbour, List<StoredToken> tokens) {
        if (neighbour.number.equals(number) || !plan.isSts()) return;
        context.struck(Fault.WRONG_METER_TYPED, number);
        type(tokens.get(tokens.size() - 1));
    }

    /** As a technician would enter it, past the keypad's lock-out. */
    void offerAtMeter(StoredToken token) {
        EnterToken.Builder digits =
                EnterToken.newBuilder().setDigits(token.token().reveal());
        enter(token, new Input.Remote(Command.newBuilder().setEnterToken(digits).build(), null));
    }

    /** Types them in order, and tells whether the meter accepted the last. */
    boolean enterAll(List<StoredToken> tokens) {
        lastResult = "";
        tokens.forEach(this::type);
        return lastResult.equals(Results.ACCEPTED);
    }

    private void type(StoredToken token) {
        enter(token, new Input.Typed(token.token()));
    }

    private void enter(StoredToken token, Input input) {
        lastResult = "";
        operate(() -> {
            String result = device.apply(input);
            lastResult = result;
            context.note("meter " + number + " is typed " + token.kind() + " " + token.id() + ": " + result);
            registers.typed(token, result);
        });
    }

    /** Lets the meter's time catch up with the run's. */
    void catchUp() {
        operate(() -> registers.during(
                () -> device.advance(Duration.between(device.read().time(), context.now()))));
    }

    /** Uses credit fast, to make room in the register. */
    void drain() {
        setLoad(DRAINING_WATTS);
    }

    /** Everything that can write to flash goes through here, so that each outcome is checked. */
    void operate(Runnable operation) {
        try {
            operation.run();
        } catch (FlashException e) {
            if (wornUntil == 0)
                throw Invariant.ENERGY_IS_CONSERVED.broken("meter %s: %s", number, String.valueOf(e.getMessage()));
            context.struck(Fault.FAILED_FLASH_WRITE, number);
        }
        if (tearing && !isPowered()) {
            tearing = false;
            context.struck(Fault.TORN_FLASH_WRITE, number);
            darkUntil = context.queue.now() + random.between(0, 5000);
        }
        registers.check();
        link.update();
    }

    private void live() {
        if (wornUntil != 0 && context.queue.now() >= wornUntil) {
            wornUntil = 0;
            repairFlash();
        }
        if (!context.isBusy()) repairFlash();
        if (!isPowered() && context.queue.now() >= darkUntil) setMains(true);
        if (!context.isBusy()) return;
        catchUp();
        if (random.oneIn(4)) setLoad(random.between(0, MOST_WATTS));
        if (isPowered() && wornUntil == 0) suffer();
    }

    private void suffer() {
        if (context.strikes(Fault.POWER_CUT, number)) {
            repairFlash();
            setMains(false);
            darkUntil = context.queue.now() + random.between(0, 20_000);
        } else if (context.strikes(Fault.METER_RESET, number)) {
            link.hangUp();
            operate(device::restart);
        } else if (context.threatens(Fault.TORN_FLASH_WRITE)) {
            tearing = true;
            device.medium().cutAfter(random.between(0, random.nextBoolean() ? 400 : 1500));
        } else if (context.threatens(Fault.FAILED_FLASH_WRITE)) {
            wornUntil = context.queue.now() + random.between(1, 10_000);
            device.medium().failWrites();
        }
    }

    private void repairFlash() {
        tearing = false;
        device.medium().repair();
    }

    private boolean isPowered() {
        return device.state().conditions().mains();
    }

    private void setMains(boolean on) {
        operate(() -> device.change(conditions -> conditions.withMains(on)));
    }

    private void setLoad(int watts) {
        operate(() -> device.setLoad(Load.power(1000L * watts, Load.Draw.UNITY)));
    }
}
