package org.prepago.server.api.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.Set;
import org.junit.jupiter.api.Test;

class FingerprintsTest {
    /** The SHA-256 of the path, a line feed, and {6'amount:15e-1,4'list:[1'a,1'b],2'ok:true,9'reference:4'1.50}. */
    @Test
    void aStoredFingerprintNeverChanges() {
        String body = """
                {"reference": "1.50", "ok": true, "absent": null, "list": ["b", "a"], "amount": "1.50"}""";
        assertEquals(
                "7f3360f5320258b9219224913f477dc4750be7becc5f95703c6ad635825a73d1",
                HexFormat.of().formatHex(Fields.parse(body.getBytes(UTF_8)).fingerprint("/v1/x", Set.of())));
    }

    @Test
    void aNumberOfTheRequestsRecordMayBeSpeltInAnyWay() {
        Fields text = Fields.parse("{\"fee\": \"5.00\"}".getBytes(UTF_8));
        byte[] ofNumber = Fields.parse("{\"fee\": 5}".getBytes(UTF_8)).fingerprint("/v1/x", Set.of("fee"));

        assertArrayEquals(ofNumber, text.fingerprint("/v1/x", Set.of("fee")));
        assertFalse(Arrays.equals(ofNumber, text.fingerprint("/v1/x", Set.of())));
    }
}
