package org.prepago.pricing.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextFileTest {
    private static final Charset WINDOWS = Charset.forName("windows-1252");
    private static final List<String> NAMES = List.of(
            "José", "María Peña", "Ñandú", "ÁNGEL NÚÑEZ", "Müller", "São João", "5 €", "O’Brien", "Nº 3", "Ann");
    private static final List<String> LAYOUTS = List.of(
            "%s",
            "meter,name\r\n1,%s",
            "\n%s;kWh\n" + "2026-01-01 00:00;1,25\n".repeat(50),
            "# The tariff for the homes in the north and the south of the country\n".repeat(8) + "name: %s\n",
            "meter,name\n" + "01234567890,Ann Smith\n".repeat(4000) + "1,%s\n2,Ann\n");

    @ParameterizedTest
    @CsvSource({
        "UTF-8, false",
        "UTF-8, true",
        "UTF-16LE, false",
        "UTF-16LE, true",
        "UTF-16BE, false",
        "UTF-16BE, true",
        "windows-1252, false"
    })
    void everyEncodingGivesTheSameTextWhereverItsFirstAccentIs(Charset charset, boolean mark) {
        for (String layout : LAYOUTS) {
            for (String name : NAMES) {
                String text = layout.formatted(name);
                byte[] saved = ((mark ? "\uFEFF" : "") + text).getBytes(charset);
                String read = Texts.of(saved);
                assertTrue(text.equals(read), name + " in layout " + LAYOUTS.indexOf(layout));
            }
        }
    }

    @Test
    void aStreamTooLongForMemoryCanBeReadTwice() throws IOException {
        String text = "01234567890,Ann Smith\n".repeat(800_000) + "José\n";
        try (TextFile file = TextFile.of(new ByteArrayInputStream(text.getBytes(WINDOWS)))) {
            for (int reading = 0; reading < 2; reading++) {
                assertTrue(text.equals(Texts.rest(file.reader(), text.length())));
            }
        }
    }

    /** Each character stands for one byte, and ~ for the end of a line. */
    @ParameterizedTest
    @CsvSource({
        "name~Jos\u00C3\u00A9~Pe\u00F1a~, line 3: a byte is not UTF-8",
        "\u00EF\u00BB\u00BFname~Jos\u00E9~, line 2: a byte is not UTF-8",
        "name~Jos\u00E9~~M\u0081ller~, line 4: a byte is not windows-1252",
        "PK\u0003\u0004x, it is a workbook"
    })
    void aByteThatCannotBeDecodedIsNamedByItsLine(String bytes, String fault) {
        byte[] saved = bytes.replace("~", "\r\n").getBytes(ISO_8859_1);
        String refusal =
                assertThrows(TextException.class, () -> Texts.of(saved)).getMessage();
        assertTrue(refusal.startsWith(fault), refusal);
    }

    @Test
    void aSecretIsUtf8OrIsRefused(@TempDir Path folder) throws IOException {
        Path key = folder.resolve("key");
        assertEquals("añejo", Texts.readUtf8(Files.writeString(key, "\uFEFFañejo", UTF_8), 100));
        for (Charset other : List.of(WINDOWS, UTF_16)) {
            Files.writeString(key, "añejo", other);
            assertEquals(
                    key + ": line 1: a byte is not UTF-8 text; save the file as UTF-8",
                    assertThrows(TextException.class, () -> Texts.readUtf8(key, 100))
                            .getMessage());
        }
    }
}
