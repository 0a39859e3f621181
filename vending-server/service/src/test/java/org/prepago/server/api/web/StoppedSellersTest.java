package org.prepago.server.api.web;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import org.prepago.server.api.Engine;
import org.prepago.server.api.TestServer;
import org.prepago.server.api.web.Visitor.Seen;

/** A suspended vendor and a disabled cashier, in the console. */
@ParameterizedClass
@EnumSource(Engine.class)
class StoppedSellersTest {
    private final TestServer server;
    private final String vendor;
    private final String login;
    private final Visitor cashier;
    private final String meter;

    StoppedSellersTest(Engine engine) {
        server = TestServer.shared(engine);
        vendor = server.newVendor("25.00", "");
        login = Visitor.newCashier(server, vendor);
        cashier = Visitor.signedIn(server, login);
        cashier.post("/shift", "cash", "20").redirect();
        meter = server.post("/v1/meters", "{'tariff':'ec/residential','customer':{'name':'Rosa Paz'}}")
                .text("meter");
    }

    @Test
    void noStepOfASaleShowsASuspendedVendorTheCustomer() {
        cashier.get("/sell/amount?meter=" + meter).says("Rosa Paz");
        server.send("PATCH", "/v1/vendors/" + vendor, "{\"suspended\":true}").is(200);

        for (String number : List.of(meter, "0100000000008")) {
            for (Seen page : List.of(
                    cashier.get("/sell/amount?meter=" + number),
                    cashier.get("/sell/quote?key=first-sale&amount=10&meter=" + number),
                    pay(number))) {
                assertFalse(page.says("is suspended").body().contains("Rosa Paz"));
            }
        }
    }

    @Test
    void anOldSalesPageDoesNotShowWhoLivesThereNow() {
        String sale = pay(meter).redirect();
        server.post("/v1/meters/" + meter + "/move-out", "{'reason':'left'}").is(200);
        server.post("/v1/meters/" + meter + "/move-in", "{'tariff':'ec/residential','customer':{'name':'Luis Mora'}}")
                .is(201);

        assertFalse(cashier.get(sale).says("Rosa Paz").body().contains("Luis Mora"));
    }

    @Test
    void aDisabledCashierIsSignedOutForGoodAndGetsNoNewLink() {
        String unused = Visitor.link(server, login);

        setDisabled(true);

        server.post("/v1/sign-in-links", "{'login':'" + login + "'}").isProblem(404, "not-found", "disabled");
        assertFalse(cashier.isSignedIn());
        Visitor.inRole(server, "auditor").get("/vendors/" + vendor).says("(till), disabled");

        setDisabled(false);

        Visitor late = new Visitor(server.http());
        late.enter(unused);
        assertFalse(late.isSignedIn());
        assertFalse(cashier.isSignedIn());
        assertTrue(Visitor.signedIn(server, login).isSignedIn());
    }

    private Seen pay(String number) {
        return cashier.post("/sell/quote", "meter", number, "amount", "10", "max_charge", "10", "key", "first-sale");
    }

    private void setDisabled(boolean disabled) {
        server.send("PATCH", "/v1/vendors/" + vendor + "/cashiers/till", "{\"disabled\":" + disabled + "}")
                .is(200);
    }
}
