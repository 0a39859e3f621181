package org.prepago.server.reports;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.prepago.server.api.Answer;
import org.prepago.server.api.Engine;
import org.prepago.server.api.TestServer;

class InvoiceRegisterTest {
    private static final String TARIFF = """
            format: 1
            id: test/taxed
            name: Taxed
            currency: USD
            zone: America/Guayaquil
            source: A test
            prepaid: {}
            inputs:
              kwh: {unit: kWh, measure: energy}
            versions:
              - from: 2026-01-01
                items:
                  - {name: energy, per: kwh, rate: 0.10}
                  - {name: vat, category: tax, per: kwh, rate: 0.02}
            """;

    @ParameterizedTest
    @EnumSource
    void aClosedMonthKeepsItsRowsAndALaterCreditNoteNamesItsSale(Engine engine) {
        try (TestServer server = new TestServer(engine).at(TestServer.MARCH)) {
            server.send("POST", "/v1/tariffs", TARIFF).is(201);
            put(server, "/v1/utility", "{'name':'Luz','tax_id':'179'}");
            String meter = server.post(
                            "/v1/meters", "{'tariff':'test/taxed','customer':{'name':'=Ana','tax_id':'0102'}}")
                    .text("meter");
            String account = server.get("/v1/meters/" + meter).text("account");
            server.buy(meter, "'kwh':10").is(201);
            // Already April in UTC.
            String sale = server.at("2026-03-31T23:30:00-05:00")
                    .buy(meter, "'kwh':30")
                    .text("id");
            server.at("2026-04-02T10:00:00-05:00")
                    .post("/v1/month-closings", "{'month':'2026-03'}")
                    .is(201);

            put(server, "/v1/utility", "{'name':'Luz','tax_id':'180'}");
            put(server, "/v1/meters/" + meter + "/customer", "{'name':'Ana Sol','tax_id':'0103'}");
            server.post("/v1/purchases/" + sale + "/reversal", "{'reason':'a'}").is(200);

            assertEquals(
                    List.of(
                            "month,invoice,date,kind,for_month,issuer_tax_id,customer,customer_tax_id,account,kwh,"
                                    + "service,subsidy,tax,third_party,fee,credit,debt,total,currency,corrects",
                            "2026-03,001-000000001,2026-03-02,sale,2026-03,179,'=Ana,0102,A,10.0,1.00,0.00,0.20,0.00,0.00,0.00,0.00,1.20,USD,",
                            "2026-03,001-000000002,2026-03-31,sale,2026-03,179,'=Ana,0102,A,30.0,3.00,0.00,0.60,0.00,0.00,0.00,0.00,3.60,USD,",
                            "2026-04,001-000000003,2026-04-02,credit-note,2026-03,180,Ana Sol,0103,A,-30.0,-3.00,0.00,-0.60,0.00,0.00,0.00,0.00,-3.60,USD,001-000000002"),
                    rows(server, "").stream()
                            .map(row -> row.replace(account, "A"))
                            .toList());
            assertEquals(rows(server, "").subList(0, 3), rows(server, "?last_month=2026-03"));
            assertTrue(server.get("/v1/reports/invoices?format=xlsx")
                    .is(200)
                    .body()
                    .startsWith("PK"));
        }
    }

    @ParameterizedTest
    @EnumSource
    void theAdjustmentsForASaleInTheWrongMonthNameItInBoth(Engine engine) {
        TestServer server = TestServer.shared(engine);
        String meter = server.newMeter("ec/residential");
        String account = server.get("/v1/meters/" + meter).text("account");
        String march = server.buy(meter, "'kwh':10").text("invoice");
        Answer early = server.at("2026-04-02T10:00:00-05:00").buy(meter, "'kwh':30");

        server.at("2026-03-03T10:00:00-05:00")
                .post("/v1/purchases/" + early.text("id") + "/month-changes", "{'month':'2026-03','reason':'a'}");

        assertEquals(
                List.of(march + " " + early.text("invoice"), early.text("invoice")),
                rows(server, "?first_month=2026-03&last_month=2026-04").stream()
                        .filter(row -> row.contains(account) && row.contains(",adjustment,"))
                        .map(row -> row.substring(row.lastIndexOf(',') + 1))
                        .toList());
    }

    private static List<String> rows(TestServer server, String query) {
        return server.get("/v1/reports/invoices" + query).is(200).body().lines().toList();
    }

    private static void put(TestServer server, String path, String json) {
        server.send("PUT", path, json.replace('\'', '"')).is(200);
    }
}
