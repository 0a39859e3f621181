package org.prepago.server.sales;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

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

    private Answer patch(String path, String field, boolean value) {
        return server.send("PATCH", path, "{\"" + field + "\":" + value + "}");
    }
}
