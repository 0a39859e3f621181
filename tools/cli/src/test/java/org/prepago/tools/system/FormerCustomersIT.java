package org.prepago.tools.system;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.prepago.tools.system.Utility.sync;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.prepago.meter.Meter;
import org.prepago.tools.cli.server.Stored;

class FormerCustomersIT {
    @TempDir
    private Path folder;

    /**
     * On the release, Ana Paz bought; became Ana Mistyped and then Ana Sol, and bought; became Ana Luz, and had that sale
     * reversed; and became Ana Last. Her phone and address changed too.
     */
    @Test
    void theReleasesInvoicesHaveTheCustomerOfTheirDateAndKeepThemThroughAnErasure() throws IOException {
        Stored site = Stored.unpack("cases/renamed-customer.zip", folder);
        String meter = "/v1/meters/" + site.replies().get("meter").asText();
        List<String> expected = List.of("Ana Paz, Calle Uno 1", "Ana Sol, Calle Dos 2", "Ana Luz, Calle Tres 3");
        try (Utility utility = new Utility(site.data())) {
            String customer =
                    utility.get(meter + "/customer").get("customer_id").asText();
            String office = " --server " + utility.address() + " --key-file @data/admin.key";
            site.expect(0, "utility set --name Luz --tax-id 179" + office);
            assertEquals(expected, addressees(utility));
            assertFalse(utility.get("/v1/invoices/001-000000001").has("issuer"));
            String register = site.expect(0, "reports invoices" + office);
            assertEquals(
                    List.of("customer", "Ana Paz", "Ana Sol", "Ana Luz"),
                    register.lines().map(row -> row.split(",", -1)[6]).toList());

            utility.post(meter + "/move-out", "{'reason':'Left'}");
            // Five phones, two names on no invoice, and the reversal's reason are the release's.
            String erased = site.expect(0, "customers erase " + customer + " --json" + office);
            assertEquals(
                    8, new ObjectMapper().readTree(erased).get("unsalted_texts").asInt(), erased);

            assertEquals(expected, addressees(utility));
            assertEquals(register, site.expect(0, "reports invoices" + office));
            String export = site.expect(0, "customers export " + customer + office);
            for (String gone : List.of("+59399", "Mistyped", "Ana Last", "paid twice"))
                assertFalse(export.contains(gone), gone);
            assertTrue(export.contains("Ana Paz"), export);
        }
        site.expect(0, "audit verify --data @data", "Sales: 2.");
    }

    @Test
    void whatAMeterReportedGoesWithItsTenantAndTheNextKeepsTheirs() throws IOException {
        try (Utility utility = new Utility(folder).at("2026-03-02T10:00:00-05:00")) {
            Meter meter = utility.install("'tariff':'ec/residential'");
            String path = "/v1/meters/" + meter.read().number();
            String first = buyAndReport(utility, meter);
            utility.post(path + "/move-out", "{'reason':'Left'}");
            utility.post(path + "/move-in", "{'tariff':'ec/residential'}");
            String next = buyAndReport(utility, meter);
            int reported = events(utility, first).size();
            JsonNode nextEvents = events(utility, next);
            assertTrue(reported > 0 && !nextEvents.isEmpty());

            JsonNode erased = utility.post("/v1/customers/" + first + "/erasure", "{}");

            assertEquals(reported, erased.get("meter_events").asInt());
            assertEquals(0, events(utility, first).size());
            assertEquals(nextEvents, events(utility, next));
            buyAndReport(utility, meter);
            assertEquals(15, meter.read().remainingKwh().intValue());
        }
    }

    private static String buyAndReport(Utility utility, Meter meter) {
        utility.buy(meter, "'kwh':5");
        sync(meter);
        return utility.view(meter, "/customer").get("customer_id").asText();
    }

    private static JsonNode events(Utility utility, String customer) {
        return utility.get("/v1/customers/" + customer + "/export").at("/meters/0/events");
    }

    private static List<String> addressees(Utility utility) {
        return Stream.of(1, 2, 3)
                .map(number -> utility.get("/v1/invoices/001-00000000" + number).get("customer"))
                .map(to -> to.get("name").asText() + ", " + to.get("address").asText())
                .toList();
    }
}
