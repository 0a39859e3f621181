package org.prepago.server.reports.overview;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.prepago.server.store.Database.await;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import org.prepago.pricing.money.Energy;
import org.prepago.protocol.wire.Alarm;
import org.prepago.protocol.wire.MeterState;
import org.prepago.server.accounts.Customer;
import org.prepago.server.accounts.Meter;
import org.prepago.server.accounts.ServicePoint;
import org.prepago.server.api.DrivenServer;
import org.prepago.server.api.Engine;
import org.prepago.server.lifecycle.Registrar;
import org.prepago.server.store.Slice;

@ParameterizedClass
@EnumSource(Engine.class)
class SearchIT {
    @Parameter
    private Engine engine;

    private DrivenServer server;
    private Overview overview;

    @BeforeEach
    void start(@TempDir Path folder) {
        server = new DrivenServer(engine, folder);
        overview = server.operations.overview;
    }

    @AfterEach
    void stop() {
        if (server != null) server.close();
    }

    @Test
    void anyPartOfAnyWordIsFoundAndTheBestComesFirst() {
        String inside = register("Rosamaría O’Núñez", "Av. Quito, Casa 21", "+593 99 823-4567")
                .number();
        String start = register("Mariano 100%_!", "Calle Olmedo, Casa 1", "").number();
        String whole = register("MARÍA", "𠮷野家 Straße", "").number();

        assertEquals(List.of(whole, start, inside), found("maria"));
        for (String part :
                List.of("onunez", "O'NÚÑ", "ñe", "z", "998234567", "823-45", "quito rosa", inside.substring(2)))
            assertEquals(List.of(inside), found(part), part);
        for (String part : List.of("casa 1", "%", "_", "0%_!", "!")) assertEquals(List.of(start), found(part), part);
        for (String part : List.of("𠮷野", "𠮷野家", "\"straße\"")) assertEquals(List.of(whole), found(part), part);
        for (String part : List.of("m_ria", "m%a", "maria\0", "maria OR casa*", "quito olmedo", "\\", "a".repeat(5000)))
            assertEquals(List.of(), found(part), part);
        assertEquals(new Slice<>(List.of(start), 1, 3), page("maria", Optional.empty(), 1, 1));
        assertEquals(
                new Slice<>(Stream.of(inside, start, whole).sorted().skip(1).toList(), 1, 3),
                page("", Optional.empty(), 1, 5));
    }

    @Test
    void aChangeIsFoundAtOnceHoweverLongTheQueue() {
        Meter meter = register("Ana Vera", "Calle Sucre", "");
        overview.indexChanges();
        server.write(tx -> {
            for (int i = 0; i < 250; i++) tx.update("INSERT INTO search_queue VALUES (?)", "-" + i);
            // These sort between those and the account's, and are few for their many rows.
            for (int i = 0; i < 500; i++) tx.update("INSERT INTO search_queue VALUES (?)", "." + i / 20);
            return true;
        });
        server.write(tx -> server.operations.audit.record(tx, "customer-changed", "test", server.instant(), change -> {
            customer("Ana Zambrano", "").store(change, meter.account());
            return true;
        }));

        assertEquals(List.of(meter.number()), found("zambrano sucre"));
        assertEquals(List.of(), found("vera"));
        assertEquals(List.of(meter.account().id()), accounts(Map.of(AccountDetail.FEEDER, "f72")));
        assertEquals(List.of(), accounts(Map.of(AccountDetail.FEEDER, "f7")));
    }

    @Test
    void statesThatAnEarlierReleaseStoredAreCountedAndListed() {
        List<String> meters = Stream.generate(() -> register("Luz", "", "").number())
                .limit(5)
                .sorted()
                .toList();
        MeterState supplied = MeterState.newBuilder().setRelayClosed(true).build();
        stored(
                meters.get(0),
                supplied.toBuilder().setAlarm(Alarm.ALARM_LOW).build().toByteArray(),
                "credit-missing");
        stored(
                meters.get(1),
                MeterState.newBuilder().addTampers("cover").build().toByteArray(),
                "");
        stored(meters.get(2), supplied.toByteArray(), "");
        stored(meters.get(3), new byte[] {-1}, "");
        server.write(tx -> tx.update(
                "UPDATE reports SET online_until = ?, silence = 150 WHERE meter = ?",
                server.instant().plusSeconds(100).getEpochSecond(),
                meters.get(2)));

        Map.of(
                        MeterCondition.ONLINE, List.of(2),
                        MeterCondition.OFFLINE, List.of(0, 1, 3, 4),
                        MeterCondition.LOW, List.of(0),
                        MeterCondition.CUT, List.of(1),
                        MeterCondition.ALARM, List.of(1, 0))
                .forEach((condition, places) -> {
                    Slice<String> expected = Slice.of(places, 0, 9).map(meters::get);
                    assertEquals(places.size(), await(overview.census()).count(condition), condition.word());
                    assertEquals(expected, page("", Optional.of(condition), 0, 9));
                    assertEquals(expected, page("", Optional.of(condition), 0, 900));
                    assertEquals(expected, page("luz", Optional.of(condition), 0, 9));
                });

        await(server.operations.flags.acknowledge("test", meters.get(0), "credit-missing", "seen"));
        server.at(Duration.ofSeconds(10));
        assertEquals(1, await(overview.census()).count(MeterCondition.ALARM));
    }

    private void stored(String meter, byte[] state, String flags) {
        server.write(tx -> tx.update(
                "UPDATE reports SET state = ?, flags = ?, standing = 8 WHERE meter = ?", state, flags, meter));
    }

    private List<String> accounts(Map<AccountDetail, String> details) {
        return await(overview.accounts("", Optional.empty(), details, "", 9))
                .map(view -> view.details().account().id())
                .items();
    }

    private List<String> found(String text) {
        return page(text, Optional.empty(), 0, 9).items();
    }

    private Slice<String> page(String text, Optional<MeterCondition> condition, int skipped, int limit) {
        return await(overview.search(text, condition, skipped, limit)).map(Overview.Listed::number);
    }

    private static Customer customer(String name, String phone) {
        return new Customer(
                Optional.of(name),
                Optional.empty(),
                Optional.empty(),
                Optional.of(phone).filter(given -> !given.isEmpty()),
                Customer.UNKNOWN.language());
    }

    private Meter register(String name, String address, String phone) {
        Registrar.Request request = new Registrar.Request(
                "ec/residential",
                Map.of(),
                customer(name, phone),
                new ServicePoint(Optional.of(address), Optional.of("F-72"), Optional.empty()),
                new Registrar.Device(Optional.empty(), DrivenServer.openPaygo(1), Energy.ZERO));
        return await(server.operations.registrar.register("test", request)).meter();
    }
}
