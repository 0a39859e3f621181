package org.prepago.tools.lab.fleet;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.prepago.meter.Meter;
import org.prepago.meter.fleet.Home;
import org.prepago.tools.client.ServerClient;
import org.prepago.tools.lab.simulatorpage.RunningMeters;

/** A running fleet, as the simulator page sees it. What is bought there goes into the home's own books, so they still reconcile. */
public record FleetMeters(FleetDriver driver, SpeedControl speedControl) implements RunningMeters {
    @Override
    public List<Meter> meters() {
        return driver.fleet().homes().stream().map(Home::meter).toList();
    }

    @Override
    public ServerClient server() {
        return driver.server();
    }

    @Override
    public long speed() {
        return speedControl.speed();
    }

    @Override
    public void setSpeed(long speed) {
        speedControl.setSpeed(speed);
    }

    @Override
    public <T> T between(Supplier<T> work) {
        return driver.between(work);
    }

    @Override
    public Optional<BiConsumer<Meter, BigDecimal>> shop() {
        return Optional.of((meter, tender) -> between(() -> {
            Home home = driver.fleet().homes().get(meters().indexOf(meter));
            home.keep(server().buy(
                            "simulator-" + UUID.randomUUID(),
                            meter.profile().number(),
                            ServerClient.By.TENDER,
                            tender));
            return home;
        }));
    }
}
