package org.prepago.tools.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.prepago.pricing.load.Load;
import org.prepago.pricing.load.LoadHints;
import org.prepago.pricing.tariff.Tariff;
import org.prepago.pricing.tariff.TariffException;
import org.prepago.pricing.urdb.Urdb;

/** A URDB record that is accepted becomes a tariff that works, also on interval data. */
final class UrdbTarget implements FuzzTarget {
    private static final String HOURS = "time,kwh\n2026-12-31T22:00,1\n2026-12-31T23:00,40\n2027-01-01T00:00,3\n";

    @Override
    public void check(byte[] input) throws IOException {
        Tariff tariff;
        try {
            tariff = Urdb.parse(new String(input, UTF_8), "fuzz", Set.of("lookbackpercent"));
        } catch (TariffException refused) {
            return;
        }
        TariffTarget.checkWorks(tariff);
        LoadTarget.checkPriced(
                tariff, Load.read(new ByteArrayInputStream(HOURS.getBytes(UTF_8)), "hours", new LoadHints()));
    }

    @Override
    public List<byte[]> seeds() {
        String day = "[" + "0,".repeat(18) + "1,1,1,0,0,0]";
        String year = "[" + String.join(",", Collections.nCopies(12, day)) + "]";
        return FuzzTarget.texts("""
                {"items": [{"label": "a1", "name": "Flat", "utility": "U", "sector": "Residential", "startdate": 1500000000,
                "energyratestructure": [[{"max": 10, "unit": "kWh daily", "rate": 0.1, "adj": -0.01}, {"rate": 1}]],
                "fixedchargefirstmeter": 1.2, "fixedchargeunits": "$/day", "mincharge": 90, "minchargeunits": "$/year",
                "flatdemandstructure": [[{"max": 5, "rate": 2}, {"rate": 3}]], "flatdemandunit": "kW",
                "flatdemandmonths": [0,0,0,0,0,0,0,0,0,0,0,0], "peakkwcapacitymax": 50, "lookbackpercent": 0.5}]}""", """
                {"energyratestructure": [[{"max": 9, "unit": "kWh/kW", "rate": 0.1}, {"rate": 0.2}], [{"rate": 0.3}]],
                "demandratestructure": [[{"rate": 0}], [{"rate": 7}]], "minmonthlycharge": 4, "voltagecategory": "Primary",
                "energyweekdayschedule": %1$s, "energyweekendschedule": %1$s,
                "demandweekdayschedule": %1$s, "demandweekendschedule": %1$s}""".formatted(year));
    }
}
