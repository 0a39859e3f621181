package org.prepago.pricing.text;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TableTest {
    private static Table open(String text, Charset charset) throws IOException {
        return Table.openAny(
                new ByteArrayInputStream(text.getBytes(charset)),
                List.of(List.of("token"), List.of("sold_on", "amount")));
    }

    private static String firstRow(String text) throws IOException {
        Table table = open(text, StandardCharsets.UTF_8);
        Row row = table.next().orElseThrow();
        return table.date(row, "sold_on") + " " + table.number(row, "amount");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "sold_on,amount\n2026-03-04,1234",
                "sep=;\r\nSold On;AMOUNT\r\n;\r\n04.03.2026;1.234\r\n05.03.2026;0,5",
                "Sales, March\n\namount\tsold-on\n1,234\t3/4/2026\n2.50\t3/14/2026",
                "sold_on , amount\n\"4 de marzo de 2026\", \"1 234\"",
                "sold_on|amount\nMar 4, 2026|1'234"
            })
    void everySpellingGivesTheSameRow(String text) throws IOException {
        assertEquals("2026-03-04 1234", firstRow(text));
    }

    @ParameterizedTest
    @ValueSource(strings = {"sold_on;amount\n2026-03-04;1.234", "sold_on,amount\n3/4/2026,1"})
    void whatCouldBeReadTwoWaysIsRefusedWithItsLine(String text) {
        String refusal = assertThrows(TextException.class, () -> firstRow(text)).getMessage();
        assertTrue(refusal.startsWith("line 2: ") && refusal.contains("could be"), refusal);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "UTF-16BE", "windows-1252"})
    void everyEncodingGivesTheSameText(Charset charset) throws IOException {
        Table table = open("token\nTacaná\n", charset);
        assertTrue(table.has("token"));
        assertEquals("Tacaná", table.text(table.next().orElseThrow(), "token"));
    }

    @Test
    void aMissingOrRepeatedColumnIsNamed() {
        assertEquals(
                "no header row has the columns token; or sold_on, amount",
                assertThrows(TextException.class, () -> firstRow("amount\n1")).getMessage());
        assertEquals(
                "line 1: two columns are named amount",
                assertThrows(TextException.class, () -> firstRow("sold_on,amount,Amount"))
                        .getMessage());
    }
}
