package org.prepago.server.api.iso8583;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.Socket;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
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

/** What other people's switches send. The terminal's time is 10:00 on 2 March, which is 15:00 in UTC. */
@ParameterizedClass
@EnumSource(Engine.class)
class SwitchFormsTest {
    private static final String LOCAL = "0302100000";
    private static final String SENT = "0302150001";

    @Parameter
    private Engine engine;

    private TestServer server;
    private Answer added;
    private String vendor;
    private String meter;
    private PlainTerminal terminal;

    @BeforeEach
    void signOn() throws Exception {
        server = TestServer.shared(engine);
        vendor = server.newVendor("50.00", "");
        added = server.addTerminal(vendor, true);
        meter = server.newMeter("ec/residential");
        Socket socket = new Socket(server.iso8583().getHost(), server.iso8583().getPort());
        terminal = new PlainTerminal(socket, added.text("id"), added.text("iso8583_key"), false);
        assertEquals("00", terminal.ask("0800", 70, "001").get(39));
    }

    @AfterEach
    void hangUp() throws IOException {
        if (terminal != null) terminal.close();
    }

    @Test
    void theSameTraceAndTimeAYearLaterIsANewSale() throws Exception {
        List<String> tokens = new ArrayList<>();
        for (int year = 2026; year <= 2028; year++) {
            server.at(year + "-03-02T15:00:00Z");
            tokens.add(buy("0200", 7, SENT).get(62));
            assertEquals(tokens.get(year - 2026), buy("0201").get(62));
        }
        assertEquals("0430 00", advise("0420", SENT));

        assertEquals(3, Set.copyOf(tokens).size());
        assertEquals("30.00", vendorsFloat());
        assertEquals(
                "reversed",
                server.as(added.text("key"))
                        .get("/v1/purchases?key=iso-0302100000-000001-3")
                        .text("status"));
    }

    @Test
    void aRepeatAndAReversalFindTheirSaleAcrossNewYear() throws Exception {
        server.at("2026-12-31T23:59:58Z");
        Map<Integer, String> sold = buy("0200", 7, "1231235958", 12, "235958", 13, "1231");

        server.at("2027-01-01T00:00:30Z");

        assertEquals(
                sold.get(62),
                buy("0201", 7, "0101000030", 12, "235958", 13, "1231").get(62));
        assertEquals("0430 00", advise("0420", "1231235958"));
    }

    @Test
    void lastYearsEarlyReversalBlocksNothing() throws Exception {
        assertEquals("0430 25", advise("0420", LOCAL));
        server.at("2027-03-02T15:00:00Z");

        assertEquals("00", buy("0200").get(39));
    }

    @ParameterizedTest
    @CsvSource({"0400, 0410", "0401, 0410", "0420, 0430", "0220, 0230"})
    void field90MayCarryTheOriginalsField7(String type, String answer) throws Exception {
        buy("0200", 7, SENT);

        assertEquals(answer + " 25", advise(type, "0302150002"));
        assertEquals(answer + " 00", advise(type, SENT));
        assertEquals(answer + " 00", advise(type, LOCAL));
        assertEquals(type.equals("0220") ? "40.00" : "50.00", vendorsFloat());
    }

    @Test
    void anEarlyReversalByField7BlocksThePurchaseAndItsRepeats() throws Exception {
        assertEquals("0410 25", advise("0400", SENT));

        assertEquals("12", buy("0200", 7, SENT).get(39));
        assertEquals("12", buy("0201", 7, "0302150031").get(39));
        assertEquals("50.00", vendorsFloat());
    }

    @Test
    void anEarlyReversalByField7BlocksARepeatWhoseOriginalNeverArrived() throws Exception {
        assertEquals("0430 25", advise("0420", SENT));

        assertEquals("12", buy("0201", 7, "0302150031").get(39));
        assertEquals("12", buy("0200", 7, SENT).get(39));
        assertEquals("50.00", vendorsFloat());
        assertEquals("00", buy("0200", 7, "0302150500", 12, "100500").get(39));
    }

    @Test
    void aReversalMayNameAnOriginalOfWhichOnlyTheRepeatArrived() throws Exception {
        buy("0201", 7, "0302150931");

        assertEquals("00", terminal.ask("0420", 90, original("0302150901")).get(39));
    }

    @Test
    void aSaleWhoseField7WasNeverStoredIsFoundByItsTime() throws Exception {
        Map<Integer, String> sold = buy("0200", 7, SENT);
        Engine.execute(server.database, "DELETE FROM iso_transmissions");

        assertEquals("0430 25", advise("0420", "0302151001"));
        assertEquals("0430 25", advise("0420", "9999999999"));
        assertEquals("0430 00", advise("0420", SENT));
        assertEquals("00", sold.get(39));
    }

    @Test
    void everyStandardFieldIsReadAndAllButSecretsAreEchoed() throws Exception {
        Set<Integer> own = Set.of(39, 41, 42, 64, 70);
        Set<Integer> kept = Set.of(35, 36, 45, 48, 52, 53, 55, 62, 63, 65, 96);
        for (int field = 2; field < 128; field++) {
            if (own.contains(field)) continue;
            String value = "1234567890".repeat(5).substring(0, PlainTerminal.WIDTHS.getOrDefault(field, 11));

            Map<Integer, String> answer = terminal.ask("0800", 70, "301", field, value);

            assertEquals("00", answer.get(39), "field " + field);
            assertEquals(kept.contains(field) ? null : value, answer.get(field), "field " + field);
        }
    }

    @Test
    void longEchoesGiveWayToTheTokens() throws Exception {
        String filler = "x".repeat(980);

        Map<Integer, String> sold = buy("0200", 32, "123456", 105, filler, 106, filler, 107, filler, 108, filler);

        assertEquals("00 123456", sold.get(39) + " " + sold.get(32));
        assertEquals(20, sold.get(62).length());
        assertEquals(3, sold.values().stream().filter(filler::equals).count());
    }

    @ParameterizedTest
    @CsvSource({
        "06999999, xx999999, field 32",
        "017meter, 099meter, ends within field 48",
        "840, 8400, goes on",
        "0200, 0100, type"
    })
    void aMalformedMessageGetsAFormatErrorAndTheConnectionStays(String good, String bad, String cause)
            throws Exception {
        String frame = new String(terminal.frame("0200", purchase(32, "999999")), ISO_8859_1);
        String message = frame.substring(2, frame.length() - 16);
        int at = good.equals("840") ? message.lastIndexOf(good) : message.indexOf(good);
        send(terminal.signed(message.substring(0, at) + bad + message.substring(at + good.length())));

        Map<Integer, String> answer = terminal.read();

        assertEquals("30 000001", answer.get(39) + " " + answer.get(11));
        assertTrue(answer.get(48).contains(cause), answer.get(48));
        assertEquals("00", terminal.ask("0800", 70, "301").get(39));
        assertEquals("50.00", vendorsFloat());
    }

    @Test
    void aMessageWithNoBitmapGetsAFormatErrorWithNoMac() throws Exception {
        send("0200 is all");

        assertEquals("30", terminal.read(fields -> false).get(39));
    }

    @Test
    void moreLostMessagesThanMayBeUnderWayGetNoAnswerAndHoldNothingUp() throws Exception {
        int lost = 300;
        String sandboxFaults = String.join(",", Collections.nCopies(lost / 2, "\"lose-request\",\"lose-reply\""));
        server.send("PUT", "/v1/sandbox/cues", "{\"meter\":\"" + meter + "\",\"cues\":[" + sandboxFaults + "]}")
                .is(200);
        for (int i = 0; i < lost; i++) terminal.socket.getOutputStream().write(terminal.frame("0200", purchase()));

        assertEquals("00", buy("0201").get(39));
        assertEquals("0810", terminal.ask("0800", 70, "301").get(0));
    }

    private void send(String message) throws IOException {
        terminal.socket.getOutputStream().write(terminal.framed(message));
    }

    private Map<Integer, String> buy(String type, Object... more) throws Exception {
        return terminal.ask(type, purchase(more));
    }

    private Object[] purchase(Object... more) {
        return Stream.concat(
                        Stream.of(3, "000100", 4, "000000001000", 48, "meter=" + meter, 49, "840"), Stream.of(more))
                .toArray();
    }

    /** With a trace number and a time of its own. */
    private String advise(String type, String originalTime) throws Exception {
        Map<Integer, String> answer = terminal.ask(type, 11, "000777", 12, "100045", 90, original(originalTime));
        return answer.get(0) + " " + answer.get(39);
    }

    private static String original(String time) {
        return "0200" + "000001" + time + "00000123456" + "0".repeat(11);
    }

    private String vendorsFloat() {
        return server.get("/v1/vendors/" + vendor).text("float");
    }
}
