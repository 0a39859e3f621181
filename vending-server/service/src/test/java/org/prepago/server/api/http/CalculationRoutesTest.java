package org.prepago.server.api.http;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.prepago.server.api.Answer;
import org.prepago.server.api.Engine;
import org.prepago.server.api.TestServer;

class CalculationRoutesTest {
    private final TestServer server = TestServer.shared(Engine.SQLITE);

    @Test
    void aCalculationTakesListsAndShowsItsWorking() {
        String bills = "[" + "9000,".repeat(11) + "9000.5]";

        JsonNode result = server.post(
                        "/v1/calculations/cr/shortfall",
                        "{'explain':true,'inputs':{'tariff':'cr/ice/t-mt','kwh':" + bills + "}}")
                .is(200)
                .json();

        assertEquals("11999.50", result.at("/outputs/kwh_shortfall").textValue());
        assertTrue(result.at("/working/0/article").textValue().contains("RE-0072-IE-2025"), result.toString());
        assertTrue(server.get("/v1/calculations").json().findValuesAsText("id").contains("cr/shortfall"));
    }

    @Test
    void aMarketRunGivesItsExpectedFileOrNamesEachBadRow() throws IOException {
        Path vectors = Path.of(System.getProperty("prepago.outside"), "rules", "data");
        assumeTrue(Files.isDirectory(vectors), "the outside files are absent: " + vectors);
        String market = Files.readString(vectors.resolve("co-market.csv"));

        assertEquals(
                Files.readAllLines(vectors.resolve("co-market-expected.csv")),
                server.send("POST", "/v1/batches/co/market", market)
                        .is(200)
                        .text("csv")
                        .lines()
                        .toList());
        Answer refused = server.send("POST", "/v1/batches/co/market", market.replace(",3131,", ",-3131,"))
                .isProblem(400, "invalid-request", "line 2");
        assertFalse(refused.json().has("csv"));
    }

    @Test
    void aTariffIsOnlyEverAnIdAndAMissingInputIsNamed() {
        server.post("/v1/calculations/cr/shortfall", "{'inputs':{'tariff':'pom.xml','kwh':1}}")
                .isProblem(400, "invalid-request", "no tariff");
        server.post("/v1/calculations/cr/shortfall", "{'inputs':{'tariff':'cr/ice/t-mt'}}")
                .isProblem(400, "invalid-request", "kwh");
        server.post("/v1/calculations/xx/none", "{}").isProblem(404, "not-found", "xx/none");
    }
}
