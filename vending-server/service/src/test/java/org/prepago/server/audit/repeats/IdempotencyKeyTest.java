package org.prepago.server.audit.repeats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.net.URLEncoder;
import java.util.List;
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

@ParameterizedClass
@EnumSource(Engine.class)
class IdempotencyKeyTest {
    private static final String PENDING = "'tender':5,'confirm':'later'";

    @Parameter
    private Engine engine;

    private TestServer server;
    private TestServer till;
    private String vendor;
    private String meter;
    private final String bare = "key-" + TestServer.newId();
    private final String quoted = '"' + bare + '"';

    @BeforeEach
    void openATill() {
        server = TestServer.shared(engine);
        vendor = server.newVendor("50.00", "");
        till = server.newTerminal(vendor, true);
        meter = server.newMeter("ec/residential");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            "abc-1"        | abc-1
            abc-1          | "abc-1"
            "a\\"b\\\\c d" | a"b\\c d
            "unclosed      | "\\"unclosed"
            """)
    void bothSpellingsAreOneKey(String first, String second) {
        Answer sale = till.buy(meter, PENDING, first).is(201);

        assertEquals(sale, till.buy(meter, PENDING, second));
        till.buy(meter, "'tender':6", second).is(422);
        assertEquals(sale.text("id"), find(second).text("id"));
        assertEquals(sale.text("id"), reversed(second));
        assertEquals("reversed", find(first).text("status"));
    }

    @Test
    void aKeyMayItselfHoldQuotesButMayNotBeEmpty() {
        assertNotEquals(
                till.buy(meter, PENDING, "\"\\\"k\\\"\"").text("id"),
                till.buy(meter, PENDING, "k").text("id"));
        till.buy(meter, PENDING, '"' + "k".repeat(255) + '"').is(201);
        till.buy(meter, PENDING, "\"\"").isProblem(400, "invalid-request", "1 to 255");
    }

    @Test
    void aReversalThatComesFirstBlocksBothSpellings() {
        assertEquals("", reversed(quoted));
        till.buy(meter, PENDING, bare).isProblem(409, "wrong-status", "reversed before");
        till.buy(meter, PENDING, quoted).is(409);
    }

    @Test
    void aSaleStoredWithItsQuotesIsFoundAndReversedPastAPlaceholder() {
        assertEquals("", reversed(bare));
        Answer sale = till.buy(meter, PENDING, bare + "-old").is(201);
        whileStoredQuoted("sales", () -> {
            for (String key : List.of(bare, quoted)) {
                assertEquals(sale, till.buy(meter, PENDING, key));
                assertEquals(sale.text("id"), find(key).text("id"));
            }
            String file = "terminal,reference,amount\n" + till.get("/v1/me").text("terminal") + "," + bare + ","
                    + sale.text("charged");
            Answer settled = server.post(
                    "/v1/vendors/" + vendor + "/reconciliations?from=2026-03-01T00:00:00Z&until=2026-04-01T00:00:00Z",
                    file);
            assertEquals(List.of(), settled.list("differences"));
            assertEquals(sale.text("id"), reversed(bare));
        });
    }

    @Test
    void twoSalesStoredUnderTheTwoSpellingsEachKeepTheirOwn() {
        Answer one = till.buy(meter, PENDING, bare).is(201);
        Answer other = till.buy(meter, PENDING, bare + "-old").is(201);
        whileStoredQuoted("sales", () -> {
            assertEquals(one, till.buy(meter, PENDING, bare));
            assertEquals(other, till.buy(meter, PENDING, quoted));
            assertEquals(other.text("id"), reversed(quoted));
            assertEquals("pending", find(bare).text("status"));
        });
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            vendor_payments | /v1/vendors/VENDOR/deposits | 'amount':5,'reference':'a' | 'amount':5,'reference':'b'
            debts           | /v1/meters/METER/debts      | 'amount':5,'reason':'a'    | 'amount':5,'reason':'b'
            commands        | /v1/meters/METER/commands   | 'kind':'read-now'          | 'kind':'read-now','reason':'b'
            key_changes     | /v1/key-changes             | 'meters':['METER']         | 'meters':'all'
            """)
    void otherKeysStoredWithTheirQuotesMatchOnlyTheirTrueRepeats(
            String table, String route, String fields, String others) {
        String path = route.replace("VENDOR", vendor).replace("METER", meter);
        String body = "{" + fields.replace("METER", meter) + "}";
        Answer first = server.post(path, body, "Idempotency-Key", bare + "-old").is(201);
        whileStoredQuoted(table, () -> {
            server.post(path, "{" + others + "}", "Idempotency-Key", bare).is(422);
            assertEquals(first, server.post(path, body, "Idempotency-Key", bare));
            assertEquals(first, server.post(path, body, "Idempotency-Key", quoted));
        });
    }

    /** The row is put back afterwards, since other tests verify this server's log. */
    private void whileStoredQuoted(String table, Runnable checks) {
        String rename = "UPDATE " + table + " SET idempotency_key = '%s' WHERE idempotency_key = '%s'";
        Engine.execute(server.database, rename.formatted(quoted, bare + "-old"));
        try {
            checks.run();
        } finally {
            Engine.execute(server.database, rename.formatted(bare + "-old", quoted));
        }
    }

    private Answer find(String key) {
        return till.get("/v1/purchases?key=" + URLEncoder.encode(key, UTF_8)).is(200);
    }

    private String reversed(String key) {
        String body = "{\"key\":\"" + key.replace("\\", "\\\\").replace("\"", "\\\"") + "\"}";
        return till.send("POST", "/v1/reversals", body)
                .is(200)
                .json()
                .at("/purchase/id")
                .asText();
    }
}
