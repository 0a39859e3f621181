package org.prepago.server.sales;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import org.prepago.server.api.Answer;
import org.prepago.server.api.Engine;
import org.prepago.server.api.TestServer;

/** What a suspended vendor and a disabled cashier may still do. */
@ParameterizedClass
@EnumSource(Engine.class)
class SellerTest {
    private final TestServer server;
    private final String vendor;
    private final TestServer till;
    private final String meter;

    SellerTest(Engine engine) {
        server = TestServer.shared(engine);
        vendor = "/v1/vendors/" + server.newVendor("50.00", "");
        till = server.newTerminal(vendor.substring(vendor.lastIndexOf('/') + 1), true);
        meter = server.post("/v1/meters", "{'tariff':'ec/residential','customer':{'name':'Rosa Paz'}}")
                .text("meter");
    }

    @Test
    void aSuspendedVendorGetsOneAnswerWhateverTheMeter() {
        String blocked = server.newMeter("ec/residential");
        server.send("PUT", "/v1/meters/" + blocked + "/block", "{\"reason\":\"theft\"}")
                .is(200);
        patch(vendor, "suspended", true).is(200);

        for (String number : List.of(meter, blocked, "0100000000008")) {
            List.of(
                            till.get("/v1/meters/" + number + "/look-up"),
                            till.get("/v1/meters/" + number + "/purchases"),
                            till.post("/v1/quotes", "{'meter':'" + number + "','tender':1}"),
                            till.buy(number, "'tender':1"),
                            till.buy(number, "'tender':10"))
                    .forEach(answer -> answer.isProblem(403, "forbidden", "is suspended"));
        }
        patch(vendor, "suspended", false).is(200);
        assertEquals("Rosa Paz", till.get("/v1/meters/" + meter + "/look-up").text("name"));
    }

    @Test
    void noRouteOfAMeterOrAnAccountAnswersASuspendedVendor() {
        String account = server.get("/v1/meters/" + meter).text("account");
        patch(vendor, "suspended", true).is(200);
        List<String> paths = server.routes().stream()
                .filter(route -> route.matches("GET /v1/(meters|accounts|customers|invoices).*"))
                .map(route -> route.substring(4).replace("{meter}", meter).replaceAll("\\{\\w+}", account))
                .toList();

        assertFalse(paths.isEmpty());
        paths.forEach(path -> assertEquals(403, till.get(path).status(), path));
    }

    @Test
    void aSuspendedVendorCanStillSettleTheSalesThatItMade() {
        Answer sale = till.buy(meter, "'tender':10,'confirm':'later'", "first").is(201);
        patch(vendor, "suspended", true).is(200);

        assertEquals(sale, till.buy(meter, "'tender':10,'confirm':'later'", "first"));
        till.get("/v1/purchases?key=first").is(200);
        till.post("/v1/purchases/" + sale.text("id") + "/reversal", "").is(200);
    }

    @Test
    void aDisabledCashiersShiftSellsNothingMoreButCanBeClosed() {
        for (String id : List.of("ana", "eva"))
            server.post(vendor + "/cashiers", "{'id':'" + id + "'}").is(201);
        String shift = till.post("/v1/shifts", "{'cashier':'ana'}").is(201).text("id");
        Answer sale = till.buy(meter, "'tender':10", "first").is(201);

        for (int i = 0; i < 2; i++)
            assertEquals(
                    "true", patch(vendor + "/cashiers/ana", "disabled", true).text("disabled"));

        till.buy(meter, "'tender':10").isProblem(403, "forbidden", "cashier ana is disabled");
        till.post("/v1/quotes", "{'meter':'" + meter + "','tender':10}").is(403);
        assertTrue(till.get("/v1/meters/" + meter + "/look-up").body().contains("cashier ana is disabled"));
        assertEquals(sale, till.buy(meter, "'tender':10", "first"));
        till.post("/v1/shifts/" + shift + "/closing", "{'counted_cash':10}").is(200);
        till.post("/v1/shifts", "{'cashier':'ana'}").isProblem(403, "forbidden", "disabled");
        till.post("/v1/shifts", "{'cashier':'eva'}").is(201);
        till.buy(meter, "'tender':10").is(201);
        assertEquals(
                List.of("true", "false"),
                server.get(vendor + "/cashiers").json().findValuesAsText("disabled"));
    }

    @Test
    void onlyStaffEnableACashierAgain() {
        server.post(vendor + "/cashiers", "{'id':'ana'}").is(201);
        patch(vendor + "/cashiers/ana", "disabled", true).is(200);

        till.send("PATCH", vendor + "/cashiers/ana", "{\"disabled\":false}").is(403);
        patch(vendor + "/cashiers/eva", "disabled", false).isProblem(404, "not-found", "eva");
        patch(vendor + "/cashiers/ana", "disabled", false).is(200);

        till.post("/v1/shifts", "{'cashier':'ana'}").is(201);
        till.buy(meter, "'tender':10").is(201);
        server.assertSound();
    }

    private Answer patch(String path, String field, boolean value) {
        return server.send("PATCH", path, "{\"" + field + "\":" + value + "}");
    }
}
