package org.prepago.tools.fuzz;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.Year;
import java.time.ZoneId;
import java.util.List;
import org.prepago.pricing.load.Load;
import org.prepago.pricing.load.LoadBills;
import org.prepago.pricing.load.LoadException;
import org.prepago.pricing.load.LoadHints;
import org.prepago.pricing.load.LoadPricer;
import org.prepago.pricing.tariff.Tariff;
import org.prepago.pricing.tariff.TariffCatalog;
import org.prepago.pricing.tariff.TariffException;

/** The first byte picks the hints. Readings that are accepted run forwards, and can be billed or are refused by name. */
final class LoadTarget implements FuzzTarget {
    private static final Tariff BY_HOUR =
            TariffCatalog.shipped().find("cr/ice/t-rh").orElseThrow();

    @Override
    public void check(byte[] input) throws IOException {
        if (input.length == 0) return;
        LoadHints hints = new LoadHints()
                .zone((input[0] & 1) == 0 ? null : ZoneId.of("America/New_York"))
                .year((input[0] & 2) == 0 ? null : Year.of(2026))
                .unit((input[0] & 4) == 0 ? null : LoadHints.Unit.KW)
                .step((input[0] & 8) == 0 ? null : Duration.ofMinutes(30));
        Load load;
        try {
            load = Load.read(new ByteArrayInputStream(input, 1, input.length - 1), "fuzz", hints);
        } catch (LoadException refused) {
            return;
        }
        Instant reached = Instant.MIN;
        for (Load.Reading reading : load.readings()) {
            assertFalse(reading.start().toInstant().isBefore(reached), "readings overlap");
            assertTrue(reading.kwh().signum() >= 0 && reading.length().toSeconds() > 0);
            reached = reading.start().toInstant().plus(reading.length());
        }
        checkPriced(BY_HOUR, load);
    }

    static void checkPriced(Tariff tariff, Load load) {
        try {
            LoadBills bills =
                    LoadPricer.on(tariff).withPricesOf(LocalDate.of(2026, 3, 1)).price(load);
            long total = bills.months().stream()
                    .mapToLong(month -> month.bill().total().minor())
                    .sum();
            assertEquals(total, bills.total().minor());
        } catch (LoadException | TariffException refused) {
            assertFalse(refused.getMessage().isBlank());
        }
    }

    @Override
    public List<byte[]> seeds() {
        return FuzzTarget.texts(
                "0start,end,kWh,exported kWh\n2026-03-02T10:00-06:00,2026-03-02T10:15-06:00,1.5,0\n"
                        + "2026-03-02T10:15-06:00,2026-03-02T10:30-06:00,2,0.1\n",
                """
                0<feed><entry><content><LocalTimeParameters><dstEndRule>B40E2000</dstEndRule><dstOffset>3600</dstOffset>
                <dstStartRule>360E2000</dstStartRule><tzOffset>-18000</tzOffset></LocalTimeParameters></content></entry>
                <entry><link rel="self" href="t/1"/><content><ReadingType><powerOfTenMultiplier>-1</powerOfTenMultiplier>
                <flowDirection>1</flowDirection><uom>72</uom></ReadingType></content></entry>
                <entry><link rel="self" href="m/1"/><link rel="related" href="t/1"/><link rel="related" href="m/1/b"/>
                <content><MeterReading/></content></entry>
                <entry><link rel="up" href="m/1/b"/><content><IntervalBlock><IntervalReading><timePeriod>
                <duration>900</duration><start>1782907200</start></timePeriod><value>1500</value></IntervalReading>
                </IntervalBlock></content></entry></feed>""",
                "0Lecturas\nFecha;Hora;Consumo (Wh)\n13/03/2026;1;\"1,5\"\n13/03/2026;2;2,25\n13/03/2026;3;0\n",
                "1Date\tTime\tkW\nNov 1, 2026\t12:00 AM\t1\nNov 1, 2026\t1:00 AM\t2\nNov 1, 2026\t1:00 AM\t2\n",
                "0time|value|unit\n1772445600|3|kWh\n1772449200|4|kWh\n",
                ">1.5\n2\n0.25\n");
    }
}
