package org.prepago.server.api.electrum;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.prepago.server.api.electrum.Switch.newId;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.prepago.tools.cli.counter.TestUtility;

/** Each bad request gets the interface's own error, with its cause, and sells nothing. */
@ExtendWith(TestUtility.Shared.class)
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class ErrorsIT {
    private final TestUtility utility;
    private final Switch chain;
    private final String number;

    ErrorsIT(TestUtility utility) {
        this.utility = utility;
        chain = new Switch(utility, true);
        number = utility.newMeter().read().number();
    }

    @AfterEach
    void nothingWasSold() {
        assertEquals("100.00", chain.floatLeft());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            /purchaseAmount/amount          | 0            | NO_FREE_UNITS_DUE  | free units
            /purchaseAmount/amount          | '1'          | AMOUNT_TOO_LOW     | the least
            /purchaseAmount/amount          | 10001        | INSUFFICIENT_FUNDS | 100.00
            /purchaseAmount/amount          | 999999999999999999 | AMOUNT_TOO_HIGH | too large
            /purchaseAmount/amount          | 99999999     | AMOUNT_TOO_HIGH    | limit
            /purchaseAmount/amount          | 99999999999999999999 | INVALID_AMOUNT | 18 digits
            /purchaseAmount/amount          | -500         | INVALID_AMOUNT     | not negative
            /purchaseAmount/amount          | 10.50        | INVALID_AMOUNT     | minor units
            /purchaseAmount/currency        | '710'        | INVALID_AMOUNT     | which is 840
            /purchaseAmount/currency        | 'USD'        | INVALID_AMOUNT     | 3 digits
            /purchaseAmount/currency        | '999'        | INVALID_AMOUNT     | 3 digits
            /purchaseAmount                 | null         | FORMAT_ERROR       | purchaseAmount is missing
            /meter/meterId                  | '9999'       | UNKNOWN_METER_ID   | 9999
            /meter/meterId                  | '1 OR 1=1'   | FORMAT_ERROR       | meter.meterId
            /meter                          | []           | FORMAT_ERROR       | meter must be an object
            /utilityType                    | 'water'      | UTILITY_INVALID    | electricity
            /msisdn                         | 'call me'    | INVALID_MSISDN     | phone number
            /time                           | '2026-02-30T10:00:00Z' | FORMAT_ERROR | time must be
            /time                           | '2026-03-02T10:00:00' | FORMAT_ERROR | with its zone
            /originator/terminalId          | 'short'      | FORMAT_ERROR       | exactly 8
            /originator/operatorId          | 'a\\u0000b'  | FORMAT_ERROR       | control character
            /originator/merchant/merchantId | 17           | FORMAT_ERROR       | merchantId must be text
            /client                         | null         | FORMAT_ERROR       | client is missing
            /receiver/name                  | null         | FORMAT_ERROR       | receiver.name is missing
            /thirdPartyIdentifiers          | [{}]         | FORMAT_ERROR       | thirdPartyIdentifiers[0].institutionId
            """)
    void aPurchaseOrItsTrialWithABadField(String pointer, String value, String type, String cause) {
        ObjectNode request = Messages.purchase(newId(), number, 1000);
        JsonPointer field = JsonPointer.compile(pointer);
        request.withObject(field.head())
                .set(
                        field.last().getMatchingProperty(),
                        Messages.object("'v':" + value).get("v"));

        for (String path : List.of("", "/trial", "/retry"))
            chain.post("/tokenPurchases/ID" + path, request).isError(400, type, cause);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "[]", "{", "{\"id\":\"a\",\"id\":\"b\"}", "{} {}"})
    void aBodyThatIsNoObject(String body) {
        send("/tokenPurchases/a", body).isError(400, "FORMAT_ERROR", "the body must be");
    }

    @Test
    void aBodyThatIsTooLargeOrTooDeep() {
        send("/meterLookups/a", " ".repeat(70_000) + "{}").isError(400, "FORMAT_ERROR", "limit");
        send("/meterLookups/a", "{\"a\":".repeat(20) + 1 + "}".repeat(20)).isError(400, "FORMAT_ERROR", "levels deep");
    }

    @Test
    void idsThatDifferFromThePaths() {
        chain.post("/tokenPurchases/other", Messages.purchase(newId(), number, 1000))
                .isError(400, "FORMAT_ERROR", "same as in the path");
        chain.post("/tokenPurchases/%22a%22/retry", Messages.purchase(newId(), number, 1000))
                .isError(400, "FORMAT_ERROR", "in the path");
        chain.post("/tokenPurchases/a/reversals/ID", Messages.advice(newId(), "b"))
                .isError(400, "FORMAT_ERROR", "requestId");
    }

    @Test
    void advicesAndReportsThatLackTheirOwnFields() {
        chain.post(
                        "/tokenPurchases/a/reversals/ID",
                        Messages.advice(newId(), "a").put("reversalReason", "BORED"))
                .isError(400, "FORMAT_ERROR", "CANCELLED");
        chain.post(
                        "/tokenPurchases/a/confirmations/ID",
                        Messages.advice(newId(), "a").without("tenders"))
                .isError(400, "FORMAT_ERROR", "tenders");
        chain.ask("/faultReports/ID", number, ",'faultType':'Haunted','contactNumber':'1'")
                .isError(400, "FORMAT_ERROR", "faultType");
        chain.ask("/faultReports/ID", number, ",'faultType':'NoTrip'").isError(400, "FORMAT_ERROR", "contactNumber");
        chain.ask("/faultReports/ID", "9999", ",'faultType':'NoTrip','contactNumber':'1'")
                .isError(400, "UNKNOWN_METER_ID", "9999");
        chain.ask("/events/tokenPurchases", number, "").isError(501, "FUNCTION_NOT_SUPPORTED", "its own tokens");
    }

    @Test
    void credentialsThatAreNotATerminalsOwn() {
        String operator = TestUtility.newId("op");
        String operatorsKey = utility.send("POST", "/v1/users", "{'id':'" + operator + "','role':'operator'}")
                .get("key")
                .asText();
        String body = Messages.purchase("a", number, 1000).toString();

        for (String header : List.of(
                "Bearer " + chain.key,
                "Basic !",
                Switch.basic(chain.key),
                Switch.basic("test:test"),
                Switch.basic("other:" + chain.key),
                Switch.basic(operator + ":" + operatorsKey))) {
            chain.send("/tokenPurchases/a", body, header).isError(401, "INVALID_MERCHANT", "key");
        }
    }

    @Test
    void aBlockedMeterOrASuspendedVendor() {
        String blocked = utility.newMeter().read().number();
        utility.send("PUT", "/v1/meters/" + blocked + "/block", "{'reason':'Tampering'}");
        chain.ask("/meterLookups/ID", blocked, "").isError(400, "METER_ID_BLOCKED", "Tampering");
        chain.buy(newId(), blocked, 1000).isError(400, "METER_ID_BLOCKED", "Tampering");

        Switch suspended = new Switch(utility, true);
        utility.send("PATCH", "/v1/vendors/" + suspended.vendor, "{'suspended':true}");
        suspended.buy(newId(), number, 1000).isError(400, "INVALID_MERCHANT", "suspended");
        for (String path : List.of("meterLookups", "tokenReprints", "keyChangeTokenRequests", "faultReports"))
            suspended
                    .ask("/" + path + "/ID", number, ",'faultType':'NoTrip','contactNumber':'1'")
                    .isError(400, "INVALID_MERCHANT", "suspended");
    }

    private Switch.Reply send(String path, String body) {
        return chain.send(path, body, Switch.basic(chain.terminal + ":" + chain.key));
    }
}
