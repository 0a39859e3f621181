package org.prepago.server.api.web;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.prepago.pricing.regulation.Calculations;
import org.prepago.server.api.Engine;
import org.prepago.server.api.TestServer;
import org.prepago.server.api.web.Visitor.Seen;

/** The bills here are those of the published vectors. */
class TariffPagesTest {
    // March, at 110 kWh.
    private static final String LOAD = IntStream.rangeClosed(1, 31)
            .mapToObj(day -> String.format(Locale.ROOT, "2026-03-%02dT00:00:00-05:00,%d%n", day, day == 1 ? 20 : 3))
            .collect(Collectors.joining("", "start,kwh\n", ""));

    private final TestServer server = TestServer.shared(Engine.SQLITE);
    private final Visitor auditor = Visitor.inRole(server, "auditor");

    @Test
    void theCalculatorShowsEachJumpAndNoMereChangeOfPrice() {
        Seen subsidised = auditor.get("/tariffs?tariff=ec/residential-dignidad&date=2026-03-31&in_kwh=110");
        assertEquals(
                "$8.67",
                subsidised
                        .says("Past 110.0 kWh, it jumps from $8.67 to $16.30.")
                        .text("total"));

        Seen blocks = auditor.get("/tariffs?tariff=cr/ice/t-re&date=2026-07-31&in_kwh=250")
                .says("from CRC 9,007.03 to CRC 10,029.68");
        assertEquals(
                List.of("140.0", "195.0", "250.0", "370.0"),
                Pattern.compile("Past ([\\d.]+)")
                        .matcher(blocks.body())
                        .results()
                        .map(jump -> jump.group(1))
                        .toList());
        auditor.get("/tariffs?tariff=cr/ice/t-re&date=1990-01-01").says("no prices for that date");
    }

    @Test
    void everyTariffAndCalculationHasAFormInSpanish() {
        auditor.get("/tariffs?lang=es");
        for (JsonNode tariff : server.get("/v1/tariffs").json().get("tariffs")) {
            Seen page = auditor.get("/tariffs?tariff=" + tariff.get("id").asText());
            assertFalse(page.says("Precios del").body().contains("id=\"problem\""), page.body());
        }
        Calculations.all().forEach(calculation -> {
            Seen page = auditor.get("/tariffs/calculations/" + calculation.id());
            assertFalse(page.body().contains(calculation.summary()), calculation.id());
            calculation
                    .parameters()
                    .forEach(input ->
                            assertNotEquals(input.about(), page.text("h-in_" + input.name()), calculation.id()));
        });
    }

    @Test
    void aCalculationGivesItsOutputsOrNamesTheFault() {
        String spread = "/tariffs/calculations/hn/spread";
        auditor.post(spread, "in_kwh", "400", "in_days", "30, 10").says(">300").says(">100");
        auditor.post(spread, "in_kwh", "much").says("id=\"problem\"").says("value=\"much\"");
    }

    @Test
    void aBatchIsPreviewedAndDownloadedAsTheApiGivesIt() throws IOException {
        String file = Files.readString(
                Path.of(System.getProperty("prepago.root"), "vending-server/pricing/src/test/resources/co-market.csv"));
        String csv = server.send("POST", "/v1/batches/co/market", file).is(200).text("csv");

        auditor.upload("/tariffs/batches/co/market", file)
                .says(csv.lines().toList().get(1));
        assertEquals(
                "\uFEFF" + csv,
                auditor.upload("/tariffs/batches/co/market", file, "download", "csv")
                        .body());
    }

    @Test
    void aLoadIsComparedInTheConsoleAndInTheApi() {
        JsonNode best = server.send("POST", "/v1/comparisons?tariffs=ec", LOAD)
                .is(200)
                .json()
                .at("/ranked/0");
        assertEquals(
                "ec/residential-dignidad 8.67",
                best.get("tariff").asText() + " " + best.get("total").asText());
        assertEquals(
                "$8.67",
                auditor.upload("/tariffs/compare", LOAD, "tariffs", "ec")
                        .says("31 readings")
                        .match("<td class=\"n\">([^<]+)"));

        String totals = "time,kWh\n2026-03-01 00:00,10\n2026-03-01 01:00,13\n";
        assertEquals(
                "billed column 2 'kWh' as energy drawn (running totals in kWh); times from column 1 'time'",
                server.send("POST", "/v1/comparisons?tariffs=ec&running_totals=yes", totals)
                        .is(200)
                        .json()
                        .get("read_as")
                        .asText());
        auditor.upload("/tariffs/compare", totals, "tariffs", "ec", "running_totals", "yes")
                .says("running totals in kWh");

        auditor.upload("/tariffs/compare", "").says("not empty");
        auditor.upload("/tariffs/compare", "nothing of use").says("The load file");
        server.send("POST", "/v1/comparisons?zone=Mars", LOAD).isProblem(400, "invalid-request", "zone must be");
        server.send("POST", "/v1/comparisons?year=12", LOAD).isProblem(400, "invalid-request", "year must be");
        server.send("POST", "/v1/comparisons?tariffs=zz", LOAD).isProblem(404, "unknown-tariff", "zz");
    }

    @Test
    void aCalculationRefusesANumberThatReadsTwoWays() {
        Visitor visitor = Visitor.inRole(TestServer.shared(Engine.SQLITE), "auditor");
        String form = "/tariffs/calculations/co/credit";
        visitor.post(form, "in_benefit", "1,000", "in_bills", "100").says("could be read in two ways");

        visitor.get(form + "?lang=es");
        visitor.post(form, "in_benefit", "1.000", "in_bills", "100").says("admite dos lecturas");
        visitor.post(form, "in_benefit", "500", "in_bills", "100,50").says("admite dos lecturas");
        visitor.post(form, "in_benefit", "500", "in_bills", "100.50").says("399.50");
    }
}
