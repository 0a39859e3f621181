package org.prepago.server.api.iso8583;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.OutputStream;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.prepago.server.api.Answer;
import org.prepago.server.api.Engine;
import org.prepago.server.api.TestServer;

class SwitchTest {
    private static final String TEN_DOLLARS = "000000001000";
    private static final String ORIGINAL = "0200" + "000001" + "0302100000" + "0".repeat(22);

    private final TestServer server = TestServer.shared(Engine.SQLITE);
    private final String vendor = server.newVendor("25.00", "");
    private final Answer added = server.addTerminal(vendor, true);
    private final String meter = server.post(
                    "/v1/meters", "{'tariff':'ec/residential','customer':{'name':'Peña; x=y'}}")
            .text("meter");
    private PlainTerminal terminal;

    @BeforeEach
    void signOn() throws Exception {
        terminal = connect(added.text("iso8583_key"));
        Map<Integer, String> answer = terminal.ask("0800", 70, "001");
        assertEquals("0810 00", answer.get(0) + " " + answer.get(39));
    }

    @AfterEach
    void hangUp() throws IOException {
        terminal.close();
    }

    @Test
    void looksUpQuotesBuysAndRepeats() throws Exception {
        assertEquals(
                "meter=" + meter + ";tariff=ec/residential;least_tender=3.97;greatest_tender=25.00;name=Peña, x=y",
                terminal.ask("0200", 3, "310000", 48, "meter=" + meter).get(48));
        assertEquals(
                "000000000897",
                terminal.ask("0200", 3, "310000", 48, "meter=" + meter + ";kwh=50", 49, "840")
                        .get(4));

        Map<Integer, String> sold = terminal.ask("0200", purchase("000000"));

        assertEquals("0210 00", sold.get(0) + " " + sold.get(39));
        assertEquals("energy=5.49;commercialisation=1.41;public_lighting=0.69;firefighters=2.41", sold.get(63));
        assertEquals(
                server.as(added.text("key"))
                        .get("/v1/purchases?key=iso-0302100000-000001")
                        .list("tokens"),
                List.of(sold.get(62)));
        assertEquals(sold, terminal.ask("0201", purchase("000000")));
        String receipts = "/v1/purchases/" + sold.get(48).split("[=;]")[1] + "/receipts";
        assertTrue(server.post(receipts, "").is(200).body().contains("COPIA"));
        assertEquals("12", terminal.ask("0420", 90, ORIGINAL).get(39));
        assertEquals("15.00", server.get("/v1/vendors/" + vendor).text("float"));
    }

    @Test
    void aPendingSaleIsConfirmedOrReversedAndARepeatOfAReversedOneIsDeclined() throws Exception {
        assertTrue(terminal.ask("0200", purchase("000100")).get(48).contains("status=pending"));
        for (String type : List.of("0420", "0421"))
            assertEquals("00", terminal.ask(type, 11, "000002", 90, ORIGINAL).get(39));
        assertEquals("12", terminal.ask("0201", purchase("000100")).get(39));
        assertEquals("12", terminal.ask("0220", 90, ORIGINAL).get(39));

        terminal.ask("0200", purchase("000100", 11, "000003"));
        Map<Integer, String> confirmed = terminal.ask("0220", 90, ORIGINAL.replace("0200000001", "0200000003"));

        assertTrue(
                confirmed.get(0).equals("0230") && confirmed.get(48).contains("status=confirmed"),
                confirmed.toString());
    }

    @Test
    void aSuspendedVendorLearnsNothingOfAMeter() throws Exception {
        server.send("PATCH", "/v1/vendors/" + vendor, "{\"suspended\":true}").is(200);

        for (String asked : List.of("meter=" + meter, "meter=0100000000008")) {
            for (Map<Integer, String> answer : List.of(
                    terminal.ask("0200", 3, "310000", 48, asked),
                    terminal.ask("0200", 3, "310000", 48, asked + ";kwh=50", 49, "840"),
                    terminal.ask("0200", purchase("000000", 48, asked)))) {
                assertEquals(
                        "58 code=forbidden;detail=vendor " + vendor + " is suspended",
                        answer.get(39) + " " + answer.get(48));
            }
        }
    }

    @Test
    void aReversalThatComesFirstBlocksItsPurchase() throws Exception {
        assertEquals("25", terminal.ask("0420", 90, ORIGINAL).get(39));
        assertEquals("12", terminal.ask("0200", purchase("000100")).get(39));
    }

    @ParameterizedTest
    @CsvSource({
        "4, 000000000300, 13",
        "4, 000000002600, 51",
        "4, 00000000100x, 30",
        "49, 188, 13",
        "48, meter=0100000000008, 14",
        "48, metre=1, 30",
        "3, 999999, 30",
        "42, other, 58",
        "41, nobody, 63"
    })
    void aRefusalHasItsResultCodeAndSellsNothing(int field, String value, String result) throws Exception {
        assertEquals(
                result, terminal.ask("0200", purchase("000000", field, value)).get(39));
        assertEquals("25.00", server.get("/v1/vendors/" + vendor).text("float"));
    }

    @Test
    void aTerminalNeedsItsKeyAndASignOn() throws Exception {
        try (PlainTerminal forger = connect("ab".repeat(32));
                PlainTerminal fresh = connect(added.text("iso8583_key"))) {
            assertEquals("63", forger.ask("0800", 70, "001").get(39));
            assertEquals("00", fresh.ask("0800", 70, "301").get(39));
            assertEquals("58", fresh.ask("0200", purchase("000000")).get(39));
        }
        server.post("/v1/keys/" + added.text("key_id") + "/revocation", "").is(200);
        assertEquals("63", terminal.ask("0200", purchase("000000")).get(39));
    }

    @Test
    void framesNeedNotFollowTcpsPackets() throws Exception {
        OutputStream out = terminal.socket.getOutputStream();
        for (byte each : terminal.frame("0200", purchase("000000"))) out.write(each);
        assertEquals("00", terminal.read().get(39));

        byte[] second = terminal.frame("0200", purchase("000000", 11, "000002"));
        byte[] echo = terminal.frame("0800", 11, "000003", 70, "301");
        out.write(ByteBuffer.allocate(second.length + echo.length)
                .put(second)
                .put(echo)
                .array());

        assertEquals(
                Set.of("000002", "000003"),
                Set.of(terminal.read().get(11), terminal.read().get(11)));
    }

    @Test
    void anAsciiLengthOnABinaryPortClosesTheConnectionAndSellsNothing() throws Exception {
        PlainTerminal digits = new PlainTerminal(terminal.socket, added.text("id"), added.text("iso8583_key"), true);

        terminal.socket.getOutputStream().write(digits.frame("0200", purchase("000000")));

        assertEquals(-1, terminal.socket.getInputStream().read());
        assertEquals("25.00", server.get("/v1/vendors/" + vendor).text("float"));
    }

    @Test
    void aBurstFarBeyondWhatMayBeUnderWayIsAllAnsweredWhileAnotherConnectionSells() throws Exception {
        int burst = 500;
        try (PlainTerminal flooding = connect("ab".repeat(32))) {
            for (int i = 0; i < burst; i++) flooding.socket.getOutputStream().write(flooding.frame("0800", 70, "301"));

            assertEquals("00", terminal.ask("0200", purchase("000000")).get(39));
            for (int i = 0; i < burst; i++) assertEquals("63", flooding.read().get(39));
        }
    }

    private Object[] purchase(String code, Object... more) {
        return Stream.concat(Stream.of(3, code, 4, TEN_DOLLARS, 48, "meter=" + meter, 49, "840"), Stream.of(more))
                .toArray();
    }

    private PlainTerminal connect(String key) throws IOException {
        return new PlainTerminal(
                new Socket(server.iso8583().getHost(), server.iso8583().getPort()), added.text("id"), key, false);
    }
}
