package org.prepago.tools.lab.soak;

import com.google.common.util.concurrent.Uninterruptibles;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.function.BooleanSupplier;
import org.prepago.meter.Meter;
import org.prepago.meter.firmware.Energy;
import org.prepago.meter.fleet.Fleet;
import org.prepago.tools.client.ServerClient;
import org.prepago.tools.client.ServerException;

/** Brings a fault about, and checks that the server owns up to it, and that everything recovers with no help. */
final class RecoveryCheck {
    private static final Duration TO_SELL = Duration.ofSeconds(45);
    private static final Duration TO_DELIVER = Duration.ofSeconds(90);
    private static final Duration TO_CATCH_UP = Duration.ofMinutes(3);
    private static final int SECONDS_TO_NOTICE = 7;
    private static final int FEW_EVENTS = 8;

    private final Deployment deployment;
    private final Fleet fleet;
    private final Meter meter;
    private int sales;

    /** Something that did not recover in time, or was not reported. */
    static final class Failure extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Failure(Fault fault, String finding) {
            super(fault.name() + " for " + fault.seconds() + " s: " + finding);
        }
    }

    /** @param meter is linked, and nobody types at it, so only a push can credit it */
    RecoveryCheck(Deployment deployment, Fleet fleet, Meter meter) {
        this.deployment = deployment;
        this.fleet = fleet;
        this.meter = meter;
    }

    Recovery run(Fault fault) {
        fault.begin(deployment);
        boolean reported;
        try {
            Uninterruptibles.sleepUninterruptibly(Duration.ofSeconds(fault.seconds()));
            reported = isReported(fault);
        } finally {
            fault.end(deployment);
        }
        if (!reported) throw new Failure(fault, "/ready did not report it");

        long ended = System.nanoTime();
        sales++;
        // As a meter in use does, it has something to report, and so finds out whether its connection still works.
        meter.startSync();
        Duration sold = await(fault, ended, TO_SELL, "no sale was answered", this::sells);
        long credit = Energy.ofKwh(BigDecimal.valueOf(sales));
        Duration delivered = await(
                fault,
                ended,
                TO_DELIVER,
                "the token was not pushed",
                () -> meter.read().accepted() == credit);
        await(
                fault,
                ended,
                TO_DELIVER,
                "/ready did not recover",
                () -> readiness().equals("connected"));
        await(fault, ended, TO_CATCH_UP, "the fleet was not heard", this::fleetIsHeard);
        return new Recovery(fault, sold, delivered);
    }

    private boolean isReported(Fault fault) {
        if (fault.seconds() < SECONDS_TO_NOTICE) return true;
        return switch (fault.target()) {
            case SERVER -> true;
            case DATABASE -> readiness().equals("503");
            case BROKER -> readiness().equals("away");
        };
    }

    /** The broker's state if the server is ready, and otherwise the HTTP status. */
    private String readiness() {
        try {
            return deployment.api.call("GET", "/ready", null).path("broker").asText();
        } catch (ServerException e) {
            return Integer.toString(e.status());
        }
    }

    private boolean sells() {
        try {
            deployment.terminal.buy("soak-" + sales, meter.profile().number(), ServerClient.By.KWH, BigDecimal.ONE);
            return true;
        } catch (ServerException e) {
            if (e.isPassing()) return false;
            throw e;
        }
    }

    private boolean fleetIsHeard() {
        return fleet.homes().stream()
                .allMatch(home -> home.meter().isOnline() && home.meter().read().unsentEvents() <= FEW_EVENTS);
    }

    private static Duration await(Fault fault, long since, Duration limit, String finding, BooleanSupplier done) {
        while (true) {
            boolean isDone = done.getAsBoolean();
            Duration waited = Duration.ofNanos(System.nanoTime() - since);
            if (waited.compareTo(limit) > 0)
                throw new Failure(fault, finding + " within " + limit.toSeconds() + " s of its end");
            if (isDone) return waited;
            Uninterruptibles.sleepUninterruptibly(Duration.ofMillis(100));
        }
    }
}
