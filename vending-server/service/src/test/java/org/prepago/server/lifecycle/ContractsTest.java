package org.prepago.server.lifecycle;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.prepago.server.api.Answer;
import org.prepago.server.api.Engine;
import org.prepago.server.api.TestServer;

@ParameterizedClass
@EnumSource(Engine.class)
class ContractsTest {
    private static final String SITE = "'low_voltage':true,'demand_charge':false,'point_of_sale_nearby':true";
    private static final String FOUR_CUTS = "'cuts':['2025-03-03','2025-06-01','2025-09-01','2026-03-02']";

    @Parameter
    private Engine engine;

    private TestServer server;
    private final String customer = TestServer.newId();

    @BeforeEach
    void start() {
        server = TestServer.shared(engine);
    }

    @Test
    void aRequestMadeOnTheFirstIsOverdueOnTheSeventeenthAndANewCustomersNever() {
        String request = on("2026-03-01").join("").text("id");
        String newcomer = server.post(
                        "/v1/contract-requests",
                        "{'kind':'join','new_customer':true,'customer':'" + TestServer.newId() + "'}")
                .text("id");

        assertFalse(server.at("2026-03-16T23:59:59-05:00")
                .get("/v1/contract-requests?status=overdue")
                .body()
                .contains(request));
        assertEquals(request, join("").text("id"));
        String overdue = server.at("2026-03-17T00:00:00-05:00")
                .get("/v1/contract-requests?status=overdue")
                .body();

        assertTrue(overdue.contains(request) && !overdue.contains(newcomer), overdue);
        assertEquals("accepted true", answer(request, "true").texts("status late"));
        assertFalse(server.get("/v1/contract-requests?status=overdue").body().contains(request));
        assertEquals("accepted", server.get("/v1/contract-requests/" + request).text("status"));
    }

    @Test
    void onlyTheLawfulGroundsRefuseARequestAndItMayBeMadeAgain() {
        for (String ground : List.of("no-prepaid-meters", "no-points-of-sale")) {
            String request = join("").text("id");
            answer(request, "false,'ground':'has-debts','reason':'x'")
                    .isProblem(422, "not-allowed-by-regulation", "8.1");
            answer(request, "false,'ground':'no-postpaid-meters','reason':'x'").is(422);
            answer(request, "false,'ground':'" + ground + "'").isProblem(422, "not-allowed-by-regulation", "reason");
            assertEquals(
                    "refused",
                    answer(request, "false,'ground':'" + ground + "','reason':'none until May'")
                            .text("status"));
            sign("'request':'" + request + "'," + SITE).isProblem(409, "wrong-status", "refused");
        }
        String leave = on("2026-03-02")
                .leave(on("2026-03-02").signed("").text("id"), "2026-06-02")
                .is(201)
                .text("id");
        answer(leave, "false,'ground':'no-prepaid-meters','reason':'x'")
                .isProblem(422, "not-allowed-by-regulation", "8.3");
        answer(leave, "false,'ground':'no-postpaid-meters','reason':'none in stock'")
                .is(200);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'cuts':['2025-03-03','2025-06-01','2025-09-01','2026-03-02'] | cuts
            'cuts':['2025-03-02','2025-06-01','2025-09-01','2026-03-02'] |
            'cuts':['2025-06-01','2025-06-01','2025-09-01','2026-03-02'] |
            'cuts':['2025-04-01','2025-06-01','2025-09-01','2026-03-03'] |
            'tampering':'a bypass, in inspection 17'                     | tampering
            """)
    void prepaidIsImposedAfterMoreThanThreeCutsInAYearOrTampering(String evidence, String ground) {
        Answer contract = impose(evidence, SITE);

        assertEquals(ground == null ? 422 : 201, contract.status(), contract.body());
        assertEquals(ground, contract.json().path("imposed_for").textValue());
    }

    @Test
    void aVolunteerLeavesAfterThreeMonthsForNothingAndThenCannotBuy() {
        Answer contract = on("2025-11-30").signed(",'deposit':{'postpaid':25,'required':true}");
        leave(contract.text("id"), "2026-02-27").isProblem(422, "not-allowed-by-regulation", "2026-02-28");
        String request = leave(contract.text("id"), "2026-02-28").is(201).text("id");
        close(contract, "'request':'" + request + "'").is(409);
        server.buy(contract.text("meter"), "'tender':5", customer).is(201);

        answer(request, "true");
        assertEquals(
                "closed 0.00",
                close(contract, "'request':'" + request + "','installation_cost':40")
                        .texts("status return_cost"));

        server.buy(contract.text("meter"), "'tender':5").isProblem(409, "contract-closed", "2026-02-28");
        server.buy(contract.text("meter"), "'tender':5", customer).is(201);
        server.assertSound();
    }

    @Test
    void anImposedCustomerLeavesAfterAYearAndPaysOnASeparateInvoice() {
        Answer contract = impose(FOUR_CUTS, SITE).is(201);
        leave(contract.text("id"), "2027-03-01").isProblem(422, "not-allowed-by-regulation", "one year");
        String request = leave(contract.text("id"), "2027-03-02").is(201).text("id");
        answer(request, "true");

        close(contract, "'request':'" + request + "'").isProblem(400, "invalid-request", "installation_cost");
        close(contract, "'request':'" + request + "','installation_cost':40").is(200);

        assertEquals(
                "40.00",
                server.get("/v1/meters/" + contract.text("meter") + "/customer").text("debt"));
    }

    @Test
    void theUtilityPaysForTheFirstMeterAndTheCustomerForTheNext() {
        Answer first = signed(",'installation_cost':90");
        assertEquals("utility", first.text("installation_paid_by"));
        assertEquals(
                "0.00",
                server.get("/v1/meters/" + first.text("meter") + "/customer").text("debt"));
        join("").isProblem(409, "already-exists", first.text("id"));
        close(first, "'supply_ended':'moved away'").is(200);

        impose("'tampering':'a bypass'", SITE + ",'signed_on':'2026-03-01'")
                .isProblem(400, "invalid-request", "last contract");
        Answer second = signed(",'installation_cost':90");

        assertEquals("customer", second.text("installation_paid_by"));
        assertEquals(
                "90.00",
                server.get("/v1/meters/" + second.text("meter") + "/customer").text("debt"));
        assertEquals(
                "60.1 10.00", server.buy(second.text("meter"), "'tender':10").texts("kwh charged"));
        assertEquals(
                List.of("closed", "active"),
                server.get("/v1/contracts?customer=" + customer).json().findValuesAsText("status"));
        assertEquals("active", server.get("/v1/contracts/" + second.text("id")).text("status"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'postpaid':25,'required':true                                      | 25.00 25.00 0.00 0.00
            'postpaid':25                                                      | 0.00 0.00 25.00 0.00
            'postpaid':25,'required':true,'amount':30,'previous_tariff':'ec/x' | 30.00 25.00 0.00 5.00
            'postpaid':25,'required':true,'amount':20,'previous_tariff':'ec/x' | 20.00 20.00 5.00 0.00
            'postpaid':25,'required':true,'amount':30                          |
            'required':true,'amount':30,'previous_tariff':'ec/residential'     |
            """)
    void aDepositIsTransferredOrRefundedAndChangesOnlyWithTheTariff(String terms, String expected) {
        Answer contract = sign("'request':'" + accepted() + "'," + SITE + ",'deposit':{" + terms + "}");

        if (expected == null) {
            contract.isProblem(422, "not-allowed-by-regulation", "change of tariff");
        } else {
            assertEquals(expected, contract.texts("deposit deposit_transferred deposit_refunded deposit_collected"));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "true, false, true, false, false, 201", "false, false, true, false, false, 422",
                "true, true, true, false, false, 422",
        "true, false, false, false, false, 422", "true, false, false, true, false, 422",
                "true, false, false, false, true, 422",
        "true, false, false, true, true, 201"
    })
    void aSiteNeedsLowVoltageNoDemandAndAPointOfSaleOrARemoteWaiver(
            boolean low, boolean demand, boolean nearby, boolean remote, boolean waiver, int status) {
        String site = "'low_voltage':%s,'demand_charge':%s,'point_of_sale_nearby':%s,'remote_area':%s,'waiver':%s"
                .formatted(low, demand, nearby, remote, waiver);

        if (waiver) impose(FOUR_CUTS, site).is(422);
        sign("'request':'" + accepted() + "'," + site).is(status);
    }

    @Test
    void noCustomerIsHeldToADayThatAClockAheadRecorded() {
        Answer ahead = on("2027-03-02").signed("");
        String request = leave(ahead.text("id"), "2026-03-02").is(201).text("id");
        answer(request, "true");
        on("2027-03-02").close(ahead, "'request':'" + request + "'").is(200);
        String again = accepted();

        on("2026-03-03")
                .sign("'request':'" + again + "','installation_cost':0," + SITE)
                .is(201);
    }

    private ContractsTest on(String day) {
        server.at(day + "T12:00:00-05:00");
        return this;
    }

    private Answer join(String more) {
        return server.post("/v1/contract-requests", "{'kind':'join','customer':'" + customer + "'" + more + "}");
    }

    private Answer leave(String contract, String day) {
        return on(day).server.post("/v1/contract-requests", "{'kind':'leave','contract':'" + contract + "'}");
    }

    private Answer answer(String request, String accepted) {
        return server.post("/v1/contract-requests/" + request + "/answer", "{'accepted':" + accepted + "}");
    }

    private String accepted() {
        return answer(join("").is(201).text("id"), "true").is(200).text("id");
    }

    private Answer sign(String fields) {
        return server.post("/v1/contracts", "{'registration':{'tariff':'ec/residential'}," + fields + "}");
    }

    private Answer signed(String more) {
        return sign("'request':'" + accepted() + "'," + SITE + more).is(201);
    }

    private Answer impose(String evidence, String site) {
        return sign("'imposition':{'customer':'" + customer + "'," + evidence + "}," + site);
    }

    private Answer close(Answer contract, String fields) {
        return server.post("/v1/contracts/" + contract.text("id") + "/closing", "{" + fields + "}");
    }
}
