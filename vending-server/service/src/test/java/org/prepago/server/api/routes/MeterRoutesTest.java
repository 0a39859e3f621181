package org.prepago.server.api.routes;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.time.Instant;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.prepago.server.link.StoredEvent;
import org.prepago.server.store.Json;

class MeterRoutesTest {
    private static String answer(Optional<StoredEvent.Token> token) {
        StoredEvent event = new StoredEvent(
                1,
                Instant.EPOCH,
                "answer",
                0,
                Optional.empty(),
                Optional.of(new StoredEvent.Answer("p", "done")),
                token,
                Optional.empty(),
                Optional.empty());
        return Json.write(MeterRoutes.EventReply.of(event))
                .replace('"', '\'')
                .replaceFirst(".*'received_at':'[^']+',", "");
    }

    @Test
    void anAnswerHasOneResultWithOrWithoutAToken() {
        assertEquals("'parcel':'p','result':'done'}", answer(Optional.empty()));
        assertEquals(
                "'result':'done','token_kind':'credit','kwh':'1.0','identifier':7,'parcel':'p'}",
                answer(Optional.of(new StoredEvent.Token("accepted", "credit", 3_600_000_000L, Optional.of(7)))));
    }
}
