package org.prepago.tools.cli.pricing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.prepago.meter.Meter;
import org.prepago.meter.console.Console;
import org.prepago.meter.console.Setup;
import org.prepago.meter.profile.Profile;
import org.prepago.tools.cli.Run;
import org.prepago.tools.rig.scenario.RecordedLoads;

class CalcCommandTest {
    private static final Path MARKET =
            Path.of(System.getProperty("prepago.root"), "vending-server/pricing/src/test/resources/co-market.csv");

    @TempDir
    Path folder;

    /** The energy that a household's meter registers in each of three months. */
    private static List<BigDecimal> registered(String fault) {
        try (Meter meter = Meter.inMemory(Profile.standalone(1), Instant.parse("2026-01-01T00:00:00Z"))) {
            Console console = new Console(meter, Setup.of(1, RecordedLoads::read));
            Stream.of("buy 1500", "load household 9 seed 3", "fault metering " + fault)
                    .forEach(command -> assertEquals(
                            Optional.empty(), console.execute(command).error()));
            List<BigDecimal> months = new ArrayList<>();
            for (int days : new int[] {31, 28, 31}) {
                BigDecimal total = new BigDecimal(String.valueOf(
                        console.execute("advance " + days + "d").fields().get("consumed_kwh")));
                months.add(months.stream().reduce(total, BigDecimal::subtract));
            }
            return months;
        }
    }

    @Test
    void aHonduranCaseRecoversWhatATamperedMeterMissed() throws IOException {
        List<BigDecimal> tampered = registered("-10%");
        BigDecimal missed = tampered.stream()
                .reduce(registered("ok").stream().reduce(BigDecimal.ZERO, BigDecimal::add), BigDecimal::subtract);
        Run run = Run.prepago(
                ("calc hn/case --json findings=tampered evidence=test error_percent=-10 limit_percent=2 certificate=C-1"
                                + " reference_meter=R-1 tariff=ec/residential from=2026-01-01 days=31,28,31 kva=25 billed_kwh="
                                + tampered.stream()
                                        .map(BigDecimal::toPlainString)
                                        .collect(Collectors.joining(",")))
                        .split(" "));
        assertEquals(0, run.status(), run::err);
        assertTrue(missed.intValue() > 70, missed::toString);
        assertEquals(
                missed.setScale(2, RoundingMode.HALF_UP).toString(),
                new ObjectMapper().readTree(run.out()).path("kwh").asText());
    }

    @Test
    void aBatchPrintsItsWholeResultOrNothing() throws IOException {
        Run good = Run.prepago("calc", "co/market", "--file", MARKET.toString());
        assertEquals(Files.readString(MARKET.resolveSibling("co-market-expected.csv")), good.out());
        Path bad = Files.writeString(folder.resolve("bad.csv"), Files.readString(MARKET) + "norte,1,castle\n");
        Path earlier = Files.writeString(folder.resolve("result.csv"), "an earlier result");
        for (Run run : List.of(
                Run.prepago("calc", "co/market", "--file", bad.toString(), "--report", "statement"),
                Run.prepago("calc", "co/market", "--file", bad.toString(), "--out", earlier.toString()))) {
            assertEquals(new Run(2, "", run.err()), run);
            assertTrue(run.err().contains("class: 'castle'"), run::err);
        }
        assertEquals("an earlier result", Files.readString(earlier));
    }

    @Test
    void aNewVersionIsATariffFileThatPrices() throws IOException {
        String file = folder.resolve("next.yaml").toString();
        Run printed = Run.prepago("calc", "cr/cvg-tariff", "tariff=cr/ice/t-re", "factor=10", "from=2027-01-01");
        Run.prepago("calc", "cr/cvg-tariff", "tariff=cr/ice/t-re", "factor=10", "from=2027-01-01", "--out", file);
        assertEquals(printed.out(), Files.readString(Path.of(file)));
        // 1201.25 and 100 kWh at 58.77, each 10% dearer.
        assertTrue(Run.prepago("price", file, "--date", "2027-02-01", "kwh=100")
                .out()
                .contains("7786.38"));
    }
}
