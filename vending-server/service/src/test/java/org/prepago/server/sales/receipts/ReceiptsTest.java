package org.prepago.server.sales.receipts;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.prepago.protocol.token.Token;
import org.prepago.server.api.Answer;
import org.prepago.server.api.Engine;
import org.prepago.server.api.TestServer;

class ReceiptsTest {
    private final TestServer server = TestServer.shared(Engine.SQLITE);
    private final String meter = server.post(
                    "/v1/meters",
                    "{'tariff':'ec/residential-dignidad','customer':{'name':'Panadería \u20a1 \u7530 \u202e de la esquina del parque central','address':'"
                            + "x".repeat(90) + "'}}")
            .text("meter");
    private final Answer sale = server.at("2026-04-01T04:59:00Z").buy(meter, "'tender':12");
    private final String token = Token.parse(sale.list("tokens").get(0)).revealGrouped();

    @ParameterizedTest
    @ValueSource(strings = {"text-58", "text-80", "escpos-58", "escpos-80", "pdf"})
    void eachFormatHasEveryItemTheMonthAndTheTokenAndMarksACopy(String format) throws IOException {
        String original = print(format, "en");
        String copy = print(format, "es");

        for (JsonNode item : sale.json().get("items")) {
            assertTrue(original.contains(item.get("amount").asText()), item + original);
            assertTrue(copy.contains(item.get("amount").asText().replace('.', ',')), item + copy);
        }
        for (String text : List.of(
                token,
                "This month so far 110.0 kWh",
                "2026-03-31 23:59",
                "Change 3.33",
                "Firefighters",
                sale.text("invoice"))) {
            assertTrue(original.replaceAll(" +", " ").contains(text), text + original);
        }
        assertFalse(original.contains("COPY"), original);
        assertTrue(
                copy.contains("*** COPIA ***")
                        && copy.contains("31/03/2026")
                        && copy.contains("Panadería")
                        && copy.contains(token),
                copy);
    }

    @ParameterizedTest
    @ValueSource(strings = {"text-58", "text-80", "escpos-58", "escpos-80", "pdf"})
    void eachFormatHasThePartiesTheCashierAndTheBlocks(String format) throws IOException {
        server.send("PUT", "/v1/utility", "{\"name\":\"Luz del Sur\",\"tax_id\":\"1790001\"}")
                .is(200);
        String named = server.post(
                        "/v1/meters", "{'tariff':'ec/residential','customer':{'name':'Ana Paz','tax_id':'0102'}}")
                .text("meter");
        String vendor = server.newVendor("50.00", "");
        server.post("/v1/vendors/" + vendor + "/cashiers", "{'id':'eva','name':'Eva Gil'}")
                .is(201);
        TestServer till = server.newTerminal(vendor, false);
        till.post("/v1/shifts", "{'cashier':'eva'}").is(201);

        String receipt = print(till.buy(named, "'kwh':60"), format, "en").replaceAll(" +", " ");

        for (String text : List.of(
                "Luz del Sur",
                "Tax id 1790001",
                "Customer Ana Paz",
                "Tax id 0102",
                "Cashier Eva Gil",
                "50.0 kWh x 0.091",
                "10.0 kWh x 0.093",
                "Commercialisation * 1.41",
                "* Fixed: buys no energy")) {
            assertTrue(receipt.contains(text), text + receipt);
        }
    }

    @ParameterizedTest
    @CsvSource({"text-58, 32", "text-80, 42"})
    void noLineIsWiderThanThePaper(String format, int width) throws IOException {
        assertEquals(
                width,
                print(format, "es").lines().mapToInt(String::length).max().orElseThrow());
    }

    @Test
    void aReversedSalesReceiptHasNoToken() throws IOException {
        server.post("/v1/purchases/" + sale.text("id") + "/reversal", "{'reason':'test'}")
                .is(200);

        String receipt = print("text-58", "en");

        assertTrue(receipt.contains("REVERSED") && !receipt.contains(token), receipt);
    }

    @Test
    void aPendingSalesReceiptSaysSo() {
        String id = server.buy(meter, "'kwh':5,'confirm':'later'").text("id");

        assertTrue(server.post("/v1/purchases/" + id + "/receipts", "{'language':'en'}")
                .body()
                .contains("not yet confirmed"));
    }

    @Test
    void aNameCannotHoldAPrintersCommand() {
        byte[] printed = EscPos.of(List.of(Block.row("Cliente", "a\u001b@\u001dV\u0000b")), 32);

        assertEquals(
                "\u001b@\u001bt\u0002Cliente" + " ".repeat(18) + "a @ V b\n\u001dVB\u0003",
                new String(printed, US_ASCII));
    }

    private String print(String format, String language) throws IOException {
        return print(sale, format, language);
    }

    private String print(Answer sold, String format, String language) throws IOException {
        String body = server.post(
                        "/v1/purchases/" + sold.text("id") + "/receipts",
                        "{'format':'" + format + "','language':'" + language + "'}")
                .is(200)
                .body();
        if (format.startsWith("text")) return body;
        byte[] bytes = body.getBytes(StandardCharsets.ISO_8859_1);
        if (format.startsWith("escpos")) return new String(bytes, "IBM850");
        try (PDDocument document = Loader.loadPDF(bytes)) {
            return new PDFTextStripper().getText(document);
        }
    }
}
