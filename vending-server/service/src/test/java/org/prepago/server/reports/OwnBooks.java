package org.prepago.server.reports;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.prepago.server.store.Database.await;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.file.Path;
import java.time.YearMonth;
import java.util.Optional;
import org.prepago.server.accounts.Meter;
import org.prepago.server.api.DrivenServer;
import org.prepago.server.api.Engine;
import org.prepago.server.books.MonthClosing;
import org.prepago.server.installation.Operations;

/** An installation of its own, since a closing is for ever, with one meter on a tariff that is easy to reckon. */
final class OwnBooks implements AutoCloseable {
    /** 2.00 a month, 0.10 a kWh, and a tax of 15% on the energy. */
    static final String TARIFF = """
            format: 1
            id: test/own
            name: Own
            currency: USD
            zone: America/Guayaquil
            source: A test
            prepaid: {debt_recovery_percent: 25}
            inputs:
              kwh: {unit: kWh, measure: energy}
            versions:
              - from: 2025-01-01
                items:
                  - {name: energy, per: kwh, rate: 0.10}
                  - {name: fixed, fixed: 2.00}
                  - {name: vat, category: tax, percent: 15, of: [energy]}
            """;

    final DrivenServer server;
    final Operations on;
    final Meter meter;

    OwnBooks(Engine engine, Path folder) {
        server = new DrivenServer(engine, folder).at("2026-01-10T10:00:00-05:00");
        on = server.operations;
        await(on.tariffManagement.upload("test", await(on.tariffManagement.read(TARIFF))));
        meter = server.newMeter("test/own");
    }

    /** Sets the clock to a time in the tariff's zone, such as {@code 01-31T23:30}, in 2026. */
    DrivenServer at(String time) {
        return server.at("2026-" + time + ":00-05:00");
    }

    MonthClosing close(String month) {
        return await(on.closings.close("test", YearMonth.parse(month)));
    }

    static Period only(String month) {
        return Period.of(Optional.of(YearMonth.parse(month)), Optional.of(YearMonth.parse(month)));
    }

    String report(String name, String month) {
        return text(await(on.reports.make(name, only(month), Export.CSV)));
    }

    String trialBalance(String month) {
        return text(await(on.reports.trialBalance(YearMonth.parse(month), Export.CSV)));
    }

    /** With {@code A} for the meter's account. */
    String journal(String month, boolean byDay) {
        try (InputStream file = Channels.newInputStream(await(on.reports.journal(only(month), byDay)))) {
            return text(file.readAllBytes()).replace(meter.account().id(), "A");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static String text(byte[] csv) {
        return new String(csv, UTF_8).replace("\r", "");
    }

    @Override
    public void close() {
        server.close();
    }
}
