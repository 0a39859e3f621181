package org.prepago.server.sales;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.net.Socket;
import org.junit.jupiter.api.Test;
import org.prepago.server.api.Engine;
import org.prepago.server.api.TestServer;

class SandboxFaultsIT {
    private static final int MORE_THAN_MAY_BE_UNDER_WAY = 1100;

    // A request that hangs up while its key is looked up, as it is every two seconds, is dropped and uses no cue.
    private static final int SPARE = 100;

    @Test
    void lostMessagesGetNoReplyAndUseNothingUp() throws IOException {
        TestServer server = TestServer.shared(Engine.SQLITE);
        String meter = server.newMeter("ec/residential");
        String sandboxFaults = "\"lose-request\",\"lose-reply\",".repeat(MORE_THAN_MAY_BE_UNDER_WAY / 2) + "\"fail\"";
        server.send("PUT", "/v1/sandbox/cues", "{\"meter\":\"" + meter + "\",\"cues\":[" + sandboxFaults + "]}")
                .is(200);
        String order = "{\"meter\":\"" + meter + "\",\"kwh\":1}";
        String request = "POST /v1/purchases HTTP/1.1\r\nHost: localhost\r\nAuthorization: Bearer " + server.adminKey()
                + "\r\nIdempotency-Key: " + meter + "\r\nContent-Length: " + order.length() + "\r\n\r\n" + order;

        for (int i = 0; i < MORE_THAN_MAY_BE_UNDER_WAY + SPARE; i++) {
            try (Socket socket =
                    new Socket(server.http().getHost(), server.http().getPort())) {
                // A key that must be looked up pauses the request, and hanging up would then drop it.
                server.get("/v1/me").is(200);
                socket.getOutputStream().write(request.getBytes(US_ASCII));
                socket.shutdownOutput();
                int first = socket.getInputStream().read();
                if (i < MORE_THAN_MAY_BE_UNDER_WAY) assertEquals(-1, first);
            }
        }

        TestServer.eventually(201, () -> server.buy(meter, "'kwh':1", meter).status());
        assertEquals("1.0", server.get("/v1/meters/" + meter).text("sold_kwh"));
    }
}
