package org.prepago.server.sales;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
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
class EnrolmentsTest {
    private static final String POSTPAID = "'tariff':'cr/ice/t-re'";
    private static final String IMPOSED = "'imposed_for':'cut four times'";

    @Parameter
    private Engine engine;

    private TestServer server;
    private String meter;

    @BeforeEach
    void register() {
        server = TestServer.shared(engine);
        meter = server.newMeter("cr/ice/t-rp");
    }

    @Test
    void aVolunteerLeavesAndComesBackOwingNoMinimumForThePostpaidMonths() {
        server.buy(meter, "'kwh':100").is(201);
        post("prepaid-leaving", POSTPAID + ",'from_month':'2026-03'").isProblem(409, "wrong-status", "from 2026-04");
        assertEquals(
                "left 2026-05",
                post("prepaid-leaving", POSTPAID + ",'from_month':'2026-05'").texts("kind from_month"));

        server.at("2026-08-10T10:00:00-06:00")
                .buy(meter, "'kwh':100")
                .isProblem(422, "not-allowed-by-tariff", "postpaid");
        assertEquals(
                "joined cr/ice/t-rp 2026-08 1147.43",
                post("prepaid-joining", "").texts("kind tariff from_month minimum_arrears"));

        // Only April was both prepaid and idle. 100 kWh cost 56.14 each.
        assertEquals(
                "fixed=1147.43 energy=5614.00 minimum_arrears=1147.43",
                server.buy(meter, "'kwh':100").items());
        assertEquals(
                List.of("joined", "left"), server.get(path("enrolments")).json().findValuesAsText("kind"));
        server.assertSound();
    }

    @Test
    void leavingBillsTheIdleMonthsOnce() {
        server.at("2026-05-10T10:00:00-06:00");
        assertEquals("2294.86", post("prepaid-leaving", POSTPAID).text("minimum_arrears"));
        server.at("2026-08-10T10:00:00-06:00");
        assertEquals(
                "1147.43",
                post("prepaid-leaving", POSTPAID + ",'from_month':'2026-06'").text("minimum_arrears"));
        assertEquals("3442.29", server.get(path("customer")).text("debt"));

        post("prepaid-joining", "").is(200);
        assertEquals(
                "fixed=1147.43 energy=5614.00", server.buy(meter, "'kwh':100").items());
        server.assertSound();
    }

    @Test
    void anImposedStayLastsTwelveWholeMonths() {
        // From 2 March 2026 they end on 1 March 2027, and so within that month.
        assertEquals("2027-04", post("prepaid-joining", IMPOSED).text("may_leave_from"));
        post("prepaid-leaving", POSTPAID).isProblem(422, "not-allowed-by-regulation", "2027-04");
        post("prepaid-leaving", POSTPAID + ",'from_month':'2027-03'")
                .isProblem(422, "not-allowed-by-regulation", "2027-04");
        post("prepaid-leaving", POSTPAID + ",'from_month':'2027-04'").is(200);

        meter = server.at("2026-03-01T00:00:00-06:00").newMeter("cr/ice/t-rp");
        assertEquals("2027-03", post("prepaid-joining", IMPOSED).text("may_leave_from"));
    }

    @Test
    void neitherAChangeOfTariffNorJoiningAgainShortensAStay() {
        String other = "test/" + TestServer.newId();
        String text = server.get("/v1/tariffs/cr/ice/t-rp").text("text");
        server.send(
                        "POST",
                        "/v1/tariffs",
                        text.replace("id: cr/ice/t-rp", "id: " + other).replace("imposed_stay_months: 12", ""))
                .is(201);
        post("prepaid-joining", IMPOSED).is(200);
        post("prepaid-joining", "").is(200);
        post("prepaid-joining", IMPOSED + ",'from_month':'2025-01'").isProblem(409, "already-exists", "2027-04");

        String change = "'reason':'asked','tariff':'" + other + "','from_month':";
        for (String from : List.of("'2026-01'", "'2026-03','dry_run':true", "'2027-03'"))
            post("tariff-changes", change + from).isProblem(422, "not-allowed-by-regulation", "2027-04");
        post("tariff-changes", "'reason':'asked','tariff':'cr/ice/t-rp','from_month':'2026-04','inputs':{'cvg':'no'}")
                .is(200);
        post("prepaid-leaving", POSTPAID).isProblem(422, "not-allowed-by-regulation", "2027-04");
        post("tariff-changes", change + "'2027-04'").is(200);
    }

    @Test
    void aMistakenStayCanBeCancelled() {
        post("stay-cancellation", "'reason':'wrong meter'").isProblem(409, "wrong-status", "no imposed stay");
        post("prepaid-joining", IMPOSED).is(200);
        post("stay-cancellation", "'reason':'wrong meter'").is(200);
        assertEquals("2026-04", post("prepaid-leaving", POSTPAID).text("from_month"));
        server.assertSound();
    }

    @Test
    void theNextTenantHasNoStay() {
        post("prepaid-joining", IMPOSED).is(200);
        post("move-out", "'reason':'left'").is(200);
        post("prepaid-leaving", POSTPAID).isProblem(409, "meter-not-in-service", "moved out");
        post("move-in", "'tariff':'cr/ice/t-rp','customer':{'name':'Luis'}").is(201);
        post("prepaid-leaving", POSTPAID).is(200);
    }

    @Test
    void eachStepNeedsTheRightKindOfTariff() {
        post("prepaid-joining", POSTPAID).isProblem(422, "not-allowed-by-tariff", "imposed_stay_months");
        post("prepaid-joining", "'imposed_for':' '").isProblem(400, "invalid-request", "imposed_for");
        post("prepaid-leaving", "'tariff':'cr/cnfl/t-rp'").isProblem(422, "not-allowed-by-tariff", "postpaid");
        post("prepaid-leaving", "'tariff':'gt/tacana/bts'").isProblem(422, "not-allowed-by-tariff", "CRC");
        meter = server.newMeter("ec/residential");
        post("prepaid-leaving", POSTPAID).isProblem(422, "not-allowed-by-tariff", "imposed_stay_months");
    }

    private Answer post(String task, String fields) {
        return server.post(path(task), "{" + fields + "}");
    }

    private String path(String task) {
        return "/v1/meters/" + meter + "/" + task;
    }
}
