package org.prepago.server.link;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.prepago.server.accounts.Meter;
import org.prepago.server.api.DrivenServer;
import org.prepago.server.api.Engine;
import org.prepago.server.api.TestServer;

class OutboxSenderTest {
    @Test
    void aClockThatIsSetBackDoesNotStopTheResending() {
        DrivenServer server = DrivenServer.shared(Engine.SQLITE);
        Meter meter = server.newMeter("ec/residential");
        server.give(meter, new Instruction.Management("clear-credit", 0));
        server.write(tx -> {
            TestPresence.heard(tx, meter.number(), server.instant());
            return true;
        });
        OutboxSender sender = server.operations.outboxSender;
        sender.sweep();
        assertEquals(1, server.sentTo(meter.number()).size());

        server.at(Duration.ofDays(-1));
        sender.sweep();
        sender.sweep();

        assertEquals(2, server.sentTo(meter.number()).size());
    }

    @Test
    void aMeterThatIsOverdueButHasNotLeftIsSentANewTokenOnce() {
        DrivenServer server = DrivenServer.shared(Engine.SQLITE);
        Meter meter = server.newMeter("ec/residential");
        server.write(tx -> {
            TestPresence.heard(tx, meter.number(), server.instant());
            return true;
        });

        server.at(Duration.ofHours(1)).buy(meter, 5, false);
        TestServer.eventually(1, () -> server.sentTo(meter.number()).size());

        server.at(Duration.ofHours(2)).operations.outboxSender.sweep();
        assertEquals(1, server.sentTo(meter.number()).size());
    }
}
