package org.prepago.tools.cli.counter.office;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.prepago.tools.cli.counter.TestUtility.fields;
import static org.prepago.tools.cli.counter.TestUtility.json;
import static org.prepago.tools.cli.counter.TestUtility.succeeded;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.prepago.tools.cli.counter.TestUtility;

@ExtendWith(TestUtility.Shared.class)
class RepricingCommandsTest {
    private final TestUtility utility;

    @TempDir
    Path folder;

    RepricingCommandsTest(TestUtility utility) {
        this.utility = utility;
    }

    @Test
    void aTariffIsChangedAndASaleIsMoved() {
        String meter = utility.newMeter().profile().number();
        String sale = sell(meter, "93.7");
        String change =
                "meters change-tariff " + meter + " ec/residential-dignidad --from-month 2026-03 --reason 'late form'";

        assertEquals(
                "-5.58", ask(change + " --dry-run").at("/adjustments/0/amount").asText());
        assertTrue(succeeded(utility.asAdmin(change)).contains("-5.58"));
        assertTrue(succeeded(utility.asAdmin("meters tariff-history " + meter)).contains("late form"));
        assertEquals(
                "13.43",
                ask("sales change-month " + sale + " 2026-02 --reason 'wrong clock'")
                        .at("/adjustments/1/amount")
                        .asText());
        assertEquals(3, ask("meters adjustments " + meter).get("adjustments").size());
    }

    @Test
    void anInputThatAChangeLeavesOutIsNamed() throws IOException {
        String id = TestUtility.newId("xx/cantons");
        String text = Files.readString(Path.of("../../docs/examples/cantons.yaml"));
        ask("server upload-tariff '"
                + Files.writeString(folder.resolve("cantons.yaml"), text.replace("example/cantons", id)) + "'");
        String meter =
                ask("meters add " + id + " --input canton=south").get("meter").asText();
        String change = "meters change-tariff " + meter + " " + id + " --from-month 2026-03 --reason 65 benefit=senior";

        assertEquals(
                "canton=south was not given again, so the tariff's default takes its place",
                ask(change + " --dry-run").at("/warnings/0").asText());
        assertEquals(0, ask(change + " canton=south").get("warnings").size());
        assertTrue(
                succeeded(utility.asAdmin("meters tariff-history " + meter)).contains("benefit=senior canton=south"));
        assertEquals(
                meter,
                ask("accounts find " + meter.substring(0, 6) + " " + meter.substring(6))
                        .at("/accounts/0/meter")
                        .asText());
    }

    // 30 kWh at 0.081 and not 0.091 take 0.30 off the energy, and 0.03 off the lighting.
    @Test
    void aPriceIsCorrectedFromAFileAsNotepadSavesIt() throws IOException {
        String id = TestUtility.newId("xx/typo");
        String text = utility.get("/v1/tariffs/ec/residential")
                .get("text")
                .asText()
                .replace("id: ec/residential", "id: " + id);
        Path file = Files.writeString(folder.resolve("tariff.yaml"), text);
        ask("server upload-tariff '" + file + "'");
        String meter = utility.send("POST", "/v1/meters", "{'tariff':'" + id + "'}")
                .get("meter")
                .asText();
        sell(meter, "30");
        Files.writeString(file, text.replace("0.091", "0.081").replace("\n", "\r\n"), StandardCharsets.UTF_16);
        String start = "tariff-corrections start '" + file + "' --reason typo";

        String trial = ask(start + " --dry-run").get("id").asText();
        assertTrue(
                succeeded(utility.asAdmin("tariff-corrections report " + trial)).contains(meter + ",2026-03,-0.33"));
        String done = ask(start).get("id").asText();
        assertEquals("done 1 0.33", fields(ask("tariff-corrections show " + done), "state accounts credited"));
        assertTrue(succeeded(utility.asAdmin("tariff-corrections list")).contains(done));
    }

    private String sell(String meter, String kwh) {
        return utility.send("POST", "/v1/purchases", "{'meter':'" + meter + "','kwh':" + kwh + "}")
                .get("id")
                .asText();
    }

    private JsonNode ask(String line) {
        return json(succeeded(utility.asAdmin(line + " --json")));
    }
}
