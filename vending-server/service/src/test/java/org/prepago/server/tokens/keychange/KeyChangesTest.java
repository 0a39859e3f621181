package org.prepago.server.tokens.keychange;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.prepago.protocol.sts.BaseDate;
import org.prepago.server.api.Answer;
import org.prepago.server.api.Engine;
import org.prepago.server.api.TestServer;

class KeyChangesTest {
    @Test
    void fingerprintsAreThoseThatEarlierReleasesStored() {
        assertEquals("1pJB75SVp4G1NWGJKa4dTg", fingerprint(Optional.empty(), Optional.empty()));
        assertEquals("PqOrX8H3cnprCmpIAYIADQ", fingerprint(Optional.empty(), Optional.of(BaseDate.Y2035)));
        assertEquals(
                "LPX3X0fMvwVby4BZ3wh81Q",
                fingerprint(
                        Optional.of(List.of("90000000027", "90000000019", "90000000027")),
                        Optional.of(BaseDate.Y2014)));
    }

    private static String fingerprint(Optional<List<String>> meters, Optional<BaseDate> base) {
        return new KeyChanges.Request(meters, base, Optional.empty()).fingerprint();
    }

    @Test
    void anOrderThatIsStoredIsAcceptedThoughItsFirstMeterCannotBeIssuedYet() {
        TestServer server = TestServer.shared(Engine.SQLITE);
        String meter = server.newMeter("ec/residential");
        Engine.execute(
                server.database,
                "CREATE TRIGGER no_issue BEFORE DELETE ON key_change_queue BEGIN SELECT RAISE(ABORT, 'a fault'); END");
        Answer order;
        try {
            order = server.post("/v1/key-changes", "{'meters':['" + meter + "']}");
        } finally {
            Engine.execute(server.database, "DROP TRIGGER no_issue");
        }

        assertEquals("1 0", order.is(201).texts("queued pending"));
        TestServer.eventually(
                "0 1", () -> server.get("/v1/key-changes/" + order.text("id")).texts("queued pending"));
    }
}
