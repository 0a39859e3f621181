package org.prepago.tools.system;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.prepago.tools.system.Utility.credit;
import static org.prepago.tools.system.Utility.sync;
import static org.prepago.tools.system.Utility.type;
import static org.prepago.tools.system.Utility.words;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.prepago.meter.Meter;
import org.prepago.meter.profile.Profile;
import org.prepago.protocol.sts.StaTables;
import org.prepago.tools.cli.server.Stored;

/**
 * An installation that the release of schema 5 made, with made-up keys and tables. It first ran with no tables, and sold
 * 10 kWh each to the EA07 meters "sample" and "corrected", and 99.9 kWh and ten times 1 kWh to "openpaygo". It then ran
 * with the tables below, registered "licensed" and "unsold", and sold 10 kWh to "licensed" and 5 kWh to "corrected".
 */
class EarlierTokensIT {
    private static final String TABLES =
            row("substitution1", 5, 3, 16) + row("substitution2", 7, 1, 16) + row("permutation", 11, 5, 64);

    @TempDir
    private static Path folder;

    private static JsonNode before;
    private static Utility utility;

    private static String row(String name, int stride, int first, int size) {
        return IntStream.range(0, size)
                .mapToObj(i -> "," + (stride * i + first) % size)
                .collect(Collectors.joining("", name, "\n"));
    }

    @BeforeAll
    static void upgrade() throws Exception {
        Stored site = Stored.unpack(
                Path.of(EarlierTokensIT.class.getResource("schema-5-tokens.zip").toURI())
                        .toString(),
                folder);
        Files.writeString(folder.resolve("tables.csv"), TABLES);
        before = site.replies();
        utility = new Utility(site.data(), 0, StaTables.parse(TABLES));
    }

    @AfterAll
    static void stopAndVerify() {
        utility.close();
    }

    private static Meter meter(String name, boolean licensed) {
        Profile profile = Profile.parse(before.at("/" + name + "/registration").toString());
        return Meter.inMemory(
                licensed ? profile.withTokens(Map.of("tables", "tables.csv"), folder) : profile, LinkedMeters.MARCH);
    }

    private static JsonNode sale(String name, int index) {
        return before.at("/" + name + "/sales/" + index);
    }

    @Test
    void eachEa07MeterGoesOnGettingTokensThatItTakes() {
        for (String name : new String[] {"sample", "licensed", "unsold"}) {
            try (Meter meter = meter(name, !name.equals("sample"))) {
                assertEquals("accepted", type(meter, utility.buy(meter, "'kwh':1")), name);
                assertEquals(name.equals("sample"), utility.view(meter, "").has("warning"), name);
            }
        }
    }

    @Test
    void creditSoldUnderTheWrongTablesReachesALinkedMeterOnce() throws InterruptedException {
        try (Meter meter = meter("corrected", true)) {
            assertEquals("invalid", type(meter, sale("corrected", 0)));

            utility.link(meter);
            sync(meter);

            assertEquals("15", credit(meter));
            String purchase = sale("corrected", 0).get("id").asText();
            assertEquals(
                    "used",
                    type(meter, utility.command(meter, "'kind':'reissue','reason':'x','purchase':'" + purchase + "'")));
            Utility.eventually("", () -> words(utility.view(meter, "").get("flags")));
        }
    }

    @Test
    void aSkippedTokenOf999IsIssuedAgainInTwoAndItsReversalFindsBoth() {
        try (Meter meter = meter("openpaygo", false)) {
            String purchase = sale("openpaygo", 0).get("id").asText();
            String reissue = "'kind':'reissue','reason':'x','purchase':'" + purchase + "'";
            JsonNode stored = utility.command(meter, reissue);
            assertEquals(sale("openpaygo", 0).get("tokens"), stored.get("tokens"));
            assertTrue(stored.path("warning").asText().contains("999"), stored::toString);
            type(meter, sale("openpaygo", 10));

            utility.link(meter);
            sync(meter);

            assertEquals("109.9", credit(meter));
            assertEquals("used used", type(meter, utility.command(meter, reissue)));
            utility.post("/v1/purchases/" + purchase + "/reversal", "{'reason':'test'}");
            assertEquals(
                    "99.7 0.2 99.9",
                    utility.view(meter, "/deliveries")
                            .get("deliveries")
                            .valueStream()
                            .filter(delivery -> delivery.get("revoked").asBoolean()
                                    || delivery.get("source").asText().equals(purchase))
                            .map(delivery -> delivery.get("kwh").asText())
                            .collect(Collectors.joining(" ")));
        }
    }
}
