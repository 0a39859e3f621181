package org.prepago.server.sales;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import org.prepago.server.api.Answer;
import org.prepago.server.api.Engine;
import org.prepago.server.api.TestServer;
import org.prepago.server.link.ScriptedMeter;

@ParameterizedClass
@EnumSource(Engine.class)
class ExposuresTest {
    private static final String SETTLE = "settlements";
    private static final String WRITE_OFF = "write-offs";

    @Parameter
    private Engine engine;

    private TestServer server;
    private String vendor;
    private TestServer terminal;

    @BeforeEach
    void openAShop() {
        server = TestServer.shared(engine);
        vendor = server.newVendor("100.00", "");
        terminal = server.newTerminal(vendor, true);
    }

    @Test
    void aSettledExposureIsPaidOnceEvenIfTheMeterThenTurnsOutToHaveTheToken() {
        try (ScriptedMeter meter = new ScriptedMeter(server, "ec/residential")) {
            String sale = reversed(meter.number);

            assertEquals("settled", end(SETTLE, sale).is(200).text("state"));
            assertEquals(
                    "10.00",
                    end(SETTLE, sale).is(200).json().at("/ending/amount").asText());
            end(WRITE_OFF, sale).isProblem(409, "wrong-status", "already settled");
            assertEquals(0, exposure().get("open").size());
            assertEquals("90.00", vendorsFloat());

            meter.connect().answerNext("used");

            assertEquals("90.00", vendorsFloat());
            assertTrue(exposure().at("/sales/0/ending/token_taken").asBoolean());
        }
    }

    @Test
    void aWrittenOffExposureIsTheUtilitysExpenseAndTheVendorNeverPays() {
        try (ScriptedMeter meter = new ScriptedMeter(server, "ec/residential")) {
            String sale = reversed(meter.number);

            assertEquals("written-off", end(WRITE_OFF, sale).is(200).text("state"));
            meter.connect().answerNext("used");

            assertEquals("100.00", vendorsFloat());
            String invoice = server.get("/v1/purchases/" + sale).text("invoice");
            assertEquals(
                    List.of("expense:exposure_written_off 10.00 0.00", "service:exposure_written_off 0.00 10.00"),
                    server.get("/v1/reports/journal?first_month=2026-03&last_month=2026-03")
                            .body()
                            .lines()
                            .filter(line -> line.endsWith("," + invoice) && line.contains("exposure written off"))
                            .map(line -> line.split(","))
                            .map(cells -> cells[7] + " " + cells[4] + " " + cells[5])
                            .toList());
        }
    }

    @Test
    void onlyWhatIsStillAtStakeCanBeEnded() {
        try (ScriptedMeter meter = new ScriptedMeter(server, "ec/residential")) {
            meter.connect();
            String refused = reversed(meter.number);
            meter.answerNext("revoked");
            String chargedBack = reversed(meter.number);
            meter.answerNext("used");
            String standing = terminal.buy(server.newMeter("ec/residential"), "'tender':10")
                    .text("id");
            String others =
                    server.buy(server.newMeter("ec/residential"), "'tender':10").text("id");

            end(SETTLE, refused).isProblem(409, "wrong-status", "promised to refuse");
            end(SETTLE, chargedBack).isProblem(409, "wrong-status", "already been charged");
            end(SETTLE, standing).isProblem(409, "wrong-status", "not been reversed");
            end(SETTLE, others).isProblem(404, "unknown-purchase", vendor);
            terminal.post(
                            "/v1/vendors/" + vendor + "/exposure-write-offs",
                            "{'purchase':'" + chargedBack + "','reason':'a'}")
                    .is(403);
            assertEquals("80.00", vendorsFloat());
            server.assertSound();
        }
    }

    private String reversed(String meter) {
        String sale = terminal.buy(meter, "'tender':'10.00','confirm':'later'")
                .is(201)
                .text("id");
        terminal.post("/v1/purchases/" + sale + "/reversal", "").is(200);
        return sale;
    }

    private Answer end(String how, String sale) {
        return server.post(
                "/v1/vendors/" + vendor + "/exposure-" + how, "{'purchase':'" + sale + "','reason':'agreed'}");
    }

    private JsonNode exposure() {
        return terminal.get("/v1/vendors/" + vendor + "/exposure").is(200).json();
    }

    private String vendorsFloat() {
        return server.get("/v1/vendors/" + vendor).text("float");
    }
}
