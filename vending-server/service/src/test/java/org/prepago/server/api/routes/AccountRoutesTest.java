package org.prepago.server.api.routes;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import org.prepago.server.api.Answer;
import org.prepago.server.api.Engine;
import org.prepago.server.api.TestServer;

@ParameterizedClass
@EnumSource(Engine.class)
class AccountRoutesTest {
    @Parameter
    private Engine engine;

    private TestServer server;

    @BeforeEach
    void start() {
        server = TestServer.shared(engine).at(TestServer.MARCH);
    }

    private Answer register(String fields) {
        return server.post("/v1/meters", "{'tariff':'ec/residential'," + fields + "}");
    }

    private Answer put(String path, String json) {
        return server.send("PUT", path, json.replace('\'', '"')).is(200);
    }

    @Test
    void aDetailListsOnlyTheAccountsThatHaveItsWholeValue() {
        String town = TestServer.newId();
        String in = "'customer':{'municipality':'" + town + "',";
        register(in + "'name':'Ana','tax_id':'17.1','reference':'A-1','feeder':'Río'}")
                .is(201);
        register(in + "'name':'Luz','tax_id':'1719','reference':'A-17','feeder':'Río 2'}")
                .is(201);
        register(in + "'name':'Eva Río','reference':'171','address':'Río'}").is(201);

        assertEquals(List.of("Ana", "Eva Río", "Luz"), names(town, "q=rio"));
        assertEquals(List.of("Ana"), names(town, "feeder=RIO"));
        assertEquals(List.of("Ana"), names(town, "tax_id=171"));
        assertEquals(List.of("Ana"), names(town, "reference=a1"));
        assertEquals(List.of("Eva Río"), names(town, "feeder="));
        assertEquals(List.of(), names(town, "reference=A-17&q=ana"));
    }

    private List<String> names(String municipality, String query) {
        return server
                .get("/v1/accounts?municipality=" + municipality + "&" + query)
                .is(200)
                .json()
                .findValuesAsText("name")
                .stream()
                .sorted()
                .toList();
    }

    @Test
    void aRequestWithOnlyTheOlderFieldsKeepsTheNewerOnesAndACustomerIsSharedByTheirAccounts() {
        String meter = register(
                        "'customer':{'name':'Ana','phone':'0991234567','tax_id':'171','reference':'A-7','feeder':'Sur','municipality':'Quito'}")
                .is(201)
                .text("meter");
        String path = "/v1/meters/" + meter + "/customer";

        Answer renamed = put(path, "{'name':'Ana Paz'}");
        assertEquals(
                "Ana Paz null 171 A-7 Sur Quito", renamed.texts("name phone tax_id reference feeder municipality"));
        assertEquals("null A-7", put(path, "{'name':'Ana Paz','tax_id':''}").texts("tax_id reference"));

        String customer = renamed.text("customer_id");
        register("'customer_id':'nobody'").isProblem(404, "not-found", "customer");
        register("'customer_id':'" + customer + "','customer':{'name':'Luz'}")
                .isProblem(400, "invalid-request", "customer_id");
        String shop = register("'customer_id':'" + customer + "','customer':{'feeder':'Norte'}")
                .text("account");
        assertEquals(
                "Ana P. Norte", put("/v1/accounts/" + shop, "{'name':'Ana P.'}").texts("name feeder"));
        assertEquals("Ana P. Sur", server.get(path).texts("name feeder"));
        assertEquals(
                2,
                server.get("/v1/customers/" + customer + "/accounts")
                        .json()
                        .get("accounts")
                        .size());
    }

    @Test
    void aFormerCustomerIsFoundAndSettledByTheirAccountsId() {
        String name = TestServer.newId();
        String meter = register("'customer':{'name':'" + name + "'}").text("meter");
        server.buy(meter, "'kwh':30").is(201);
        Answer out = server.post(
                        "/v1/meters/" + meter + "/move-out", "{'reason':'left','refund':true,'remaining_kwh':10}")
                .is(200);
        String path = "/v1/accounts/" + out.text("account");

        assertEquals(out.json(), server.get(path + "/final-statement").json());
        assertEquals(
                List.of(),
                server.newUser("auditor", "").get(path + "/final-statement").list("tokens"));
        server.buy(meter, "'kwh':1").isProblem(409, "meter-not-in-service", meter);
        assertTrue(server.get("/v1/meters?status=vacant&limit=1000").body().contains(meter));
        server.get("/v1/meters?status=empty").isProblem(400, "invalid-request", "in-stock");
        server.post("/v1/meters/" + meter + "/clearing-confirmation", "{}").is(200);
        server.post("/v1/meters/" + meter + "/move-in", "{'tariff':'ec/residential','customer':{'name':'Luz'}}")
                .is(201);

        assertTrue(server.get("/v1/accounts?status=closed&q=" + name).body().contains(out.text("account")));
        assertEquals("closed false " + meter, server.get(path).texts("status served meter"));
        assertEquals(1, server.get(path + "/purchases").json().get("purchases").size());
        assertTrue(server.get(path + "/statement").body().contains("adjustment"));
        assertFalse(
                server.get("/v1/meters/" + meter + "/account-statement").body().contains(name));
        assertEquals(
                out.text("refund"), server.post(path + "/payouts", "{}").is(201).text("paid"));
        assertEquals(
                3,
                server.get("/v1/meters/" + meter + "/moves").json().get("moves").size());
    }

    @Test
    void aContractEndsWithItsAccountAndIsInForceAgainIfTheMoveOutIsUndone() {
        String request = server.post(
                        "/v1/contract-requests",
                        "{'kind':'join','new_customer':true,'customer':'" + TestServer.newId() + "'}")
                .text("id");
        server.post("/v1/contract-requests/" + request + "/answer", "{'accepted':true}")
                .is(200);
        Answer contract = server.post(
                        "/v1/contracts",
                        "{'request':'" + request + "','registration':{'tariff':'ec/residential'},'low_voltage':true,"
                                + "'demand_charge':false,'point_of_sale_nearby':true,'deposit':{'required':true,'amount':20}}")
                .is(201);
        String meter = "/v1/meters/" + contract.text("meter");
        String path = "/v1/contracts/" + contract.text("id");

        Answer out = server.post(meter + "/move-out", "{'reason':'left'}");
        assertEquals("20.00 20.00", out.texts("deposit_released credit"));
        assertEquals("closed 2026-03-02", server.get(path).texts("status closed_on"));

        server.post(meter + "/move-out-reversal", "{'reason':'wrong flat'}").is(200);
        assertEquals(
                "active 0.00",
                server.get(path).text("status") + " "
                        + server.get(meter + "/customer").text("credit"));

        server.post(meter + "/move-out", "{'reason':'left'}").is(200);
        assertEquals(
                "20.00",
                server.post("/v1/accounts/" + out.text("account") + "/payouts", "{}")
                        .text("paid"));
        server.post(meter + "/move-out-reversal", "{'reason':'late'}").isProblem(409, "wrong-status", "paid out");
        server.post(meter + "/move-in", "{'tariff':'ec/residential'}").is(201);
        assertEquals("closed", server.get(path).text("status"));
        server.buy(contract.text("meter"), "'kwh':1").is(201);
    }

    @Test
    void nothingThatNamesTheMeterShowsTheLastTenantAndTheirOwnDocumentsKeepThem() {
        String last = "Ana" + TestServer.newId();
        String tenant = "Luz" + TestServer.newId();
        String meter = register("'customer':{'name':'" + last + "','tax_id':'1712345678','address':'Calle 1'}")
                .text("meter");
        String path = "/v1/meters/" + meter;
        Answer sale = server.buy(meter, "'kwh':30").is(201);
        server.post(path + "/move-out", "{'reason':'left'}").is(200);
        assertFalse(server.get(path + "/look-up").is(200).body().contains(last));
        server.post(path + "/move-in", "{'tariff':'ec/residential','customer':{'name':'" + tenant + "'}}")
                .is(201);

        for (String route :
                List.of("", "/customer", "/look-up", "/purchases", "/deliveries", "/events", "/account-statement")) {
            String body = server.get(path + route).is(200).body();
            for (String trace : List.of(last, "1712345678", sale.text("id")))
                assertFalse(body.contains(trace), route + " has " + trace);
        }
        assertEquals(tenant + " Calle 1", server.get(path + "/customer").texts("name address"));
        String next = receipt(server.buy(meter, "'kwh':1"));
        assertTrue(next.contains(tenant) && !next.contains("1712345678"), next);
        String reprint = receipt(sale);
        assertTrue(reprint.contains("1712345678") && !reprint.contains(tenant), reprint);
    }

    private String receipt(Answer sale) {
        return server.post("/v1/purchases/" + sale.text("id") + "/receipts", "{}")
                .body();
    }

    @Test
    void aLateChangeOfTariffGivesBackOnlyTheMinimumsThatAMoveOutShouldNotHaveBilled() {
        String meter = server.newMeter("cr/cnfl/t-rp");
        server.buy(meter, "'kwh':60").is(201);
        Answer out = server.at("2026-06-10T18:00:00Z").post("/v1/meters/" + meter + "/move-out", "{'reason':'left'}");
        String path = "/v1/accounts/" + out.text("account");
        // April and May, at CNFL's minimum of 1,744.80.
        assertEquals("3489.60", out.text("debt"));

        server.post(path + "/tariff-changes", "{'tariff':'cr/ice/t-rp','from_month':'2026-05','reason':'wrong area'}")
                .is(200);

        // ICE's is 1,147.43.
        assertEquals("597.37 3489.60", server.get(path).texts("credit debt"));
    }

    @Test
    void ofSeveralWhoAskAtOnceOnlyOneGetsAVacantMeterOrOneFromStock() {
        String meter = server.newMeter("ec/residential");
        String path = "/v1/meters/" + meter;
        server.post(path + "/move-out", "{'reason':'left'}").is(200);
        assertEquals(
                List.of(201, 409, 409, 409),
                fourAtOnce(() -> server.post(path + "/move-in", "{'tariff':'ec/residential'}")));

        server.post(path + "/removal", "{'reason':'demolished'}").is(200);
        assertEquals(List.of(201, 409, 409, 409), fourAtOnce(() -> register("'meter':'" + meter + "'")));
    }

    private static List<Integer> fourAtOnce(Supplier<Answer> request) {
        List<CompletableFuture<Answer>> started = Stream.generate(
                        () -> CompletableFuture.supplyAsync(request, task -> new Thread(task).start()))
                .limit(4)
                .toList();
        return started.stream().map(answer -> answer.join().status()).sorted().toList();
    }
}
