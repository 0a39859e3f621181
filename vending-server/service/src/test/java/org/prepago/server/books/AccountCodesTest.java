package org.prepago.server.books;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.prepago.server.api.DrivenServer.assertRefused;

import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.prepago.server.store.Code;

class AccountCodesTest {
    private static final Map<String, String> CODES = Map.of("service", "04.100", "service:energy", "4101");

    @ParameterizedTest
    @CsvSource({"service:energy, 4101", "service:energy_peak, 04.100", "service:fixed, 04.100", "bank, bank"})
    void anAccountHasItsOwnCodeOrItsGroupsOrItsName(String account, String code) {
        assertEquals(code, new AccountCodes(1, new TreeMap<>(CODES)).codeOf(account));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "ledger_account,code\nservice,04.100\nservice:energy,4101",
                "\uFEFFledger_account;code\r\nservice;04.100\r\nservice:energy;4101\r\n\r\n",
                "Code,Ledger_Account,note\n04.100, service ,\"a, b\"\n4101,service:energy,\n4101,service:energy,twice\n"
            })
    void readsAFileAsASpreadsheetSavesIt(String file) {
        assertEquals(CODES, AccountCodes.readFile(file.getBytes(UTF_8)));
    }

    @Test
    void readsUtf16() {
        assertEquals(
                CODES,
                AccountCodes.readFile(
                        "ledger_account\tcode\nservice\t04.100\nservice:energy\t4101\n".getBytes(UTF_16)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ledger_account,code/bank,1/bank,2     | another code on an earlier line
            ledger_account,code/servise:energy,1  | is not a ledger account
            ledger_account,code/bank,=1+1         | must begin with a letter or a digit
            account,code/bank,1                   | ledger_account
            """)
    void namesWhatIsWrongWithAFile(String lines, String cause) {
        assertRefused(
                Code.INVALID_REQUEST,
                cause,
                () -> AccountCodes.readFile(lines.replace('/', '\n').getBytes(UTF_8)));
    }
}
