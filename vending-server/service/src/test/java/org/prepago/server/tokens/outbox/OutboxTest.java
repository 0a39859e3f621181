package org.prepago.server.tokens.outbox;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.prepago.server.link.MeterEnd.KWH;
import static org.prepago.server.store.Database.await;

import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import org.prepago.protocol.link.Framed;
import org.prepago.protocol.link.Progress;
import org.prepago.protocol.sts.BaseDate;
import org.prepago.protocol.wire.Downlink;
import org.prepago.server.accounts.Meter;
import org.prepago.server.api.DrivenServer;
import org.prepago.server.api.Engine;
import org.prepago.server.link.DrivenMeter;
import org.prepago.server.link.Instruction;
import org.prepago.server.sales.Purchase;

@ParameterizedClass
@EnumSource(Engine.class)
class OutboxTest {
    @Parameter
    private Engine engine;

    private DrivenServer server;
    private Meter meter;
    private DrivenMeter device;

    @BeforeEach
    void register() {
        server = DrivenServer.shared(engine);
        meter = server.newMeter("ec/residential", DrivenServer.sts(BaseDate.Y2014));
        device = new DrivenMeter(server, meter);
    }

    @Test
    void aPendingSaleGetsItsNumberOnlyWhenItIsConfirmed() {
        Purchase pending = server.buy(meter, 5, true);
        String later = buy(7);
        assertEquals("held 0, sent 1", outbox());

        await(server.operations.reversals.confirm(server.admin, pending.id()));

        assertEquals("sent 2, sent 1", outbox());
        assertEquals(List.of(later, digits(pending)), device.connect().answerTokens("accepted", "accepted"));
        assertEquals("12.0 12.0", soldAndDelivered());
    }

    @Test
    void aPushThatIsNotAcknowledgedComesAgain() {
        device.connect();
        buy(5);
        Framed<Downlink> first = device.nextCommand();

        server.at(Duration.ofSeconds(4)).operations.outboxSender.sweep();

        assertEquals(first, device.nextCommand());
    }

    @Test
    void aTokenThatOverflowsIsOfferedAgainOnceItFits() {
        device.state.setRoom(4 * KWH);
        String token = buy(5);
        device.connect().answerTokens("overflow");
        assertEquals(0, device.report().getCommandsWaiting());

        device.state.setRoom(5 * KWH);

        assertEquals(1, device.report().getCommandsWaiting());
        assertEquals(List.of(token), device.answerTokens("accepted"));
    }

    @Test
    void ofTwoTokensThatOverflowOnlyAsManyAreOfferedAsFitTogether() {
        buy(5);
        buy(5);
        device.connect().answerTokens("overflow", "overflow");

        device.state.setRoom(9 * KWH);
        device.report();

        assertEquals("sent 3, deferred 2", outbox());
    }

    @Test
    void creditThatATamperHoldsBackWaitsUntilItIsCleared() {
        buy(5);
        device.state.addTampers("cover");
        device.connect().answerTokens("tamper");
        assertEquals(0, device.report().getCommandsWaiting());

        device.state.clearTampers();

        assertEquals(1, device.report().getCommandsWaiting());
    }

    @Test
    void aTokenWhoseAnswerWasLostIsOfferedAgain() {
        String token = buy(5);
        device.connect();
        loseAnAnswer();

        assertEquals(List.of(token), device.answerTokens("used"));
        assertEquals("5.0 5.0", soldAndDelivered());
    }

    @Test
    void aCommandWhoseAnswerWasLostIsNotRepeated() {
        server.give(meter, Instruction.Remote.readNow());
        device.connect();

        loseAnAnswer();

        assertEquals("delivered 1", outbox());
    }

    @Test
    void aMeterThatNeverAnswersIsOfferedATokenTwentyTimes() {
        buy(5);
        device.connect();

        for (int offer = 0; offer < 20; offer++) loseAnAnswer();

        assertEquals("refused 20", outbox());
        assertEquals("5.0 0.0", soldAndDelivered());
    }

    @Test
    void aTokenThatIsTypedAndThenPushedIsCountedOnce() {
        Purchase sale = server.buy(meter, 5, false);
        device.connect().type(sale.tokens().get(0));
        assertEquals("sent 1", outbox());

        device.answerTokens("used");

        assertEquals("delivered 1", outbox());
        assertEquals("5.0 5.0", soldAndDelivered());
    }

    @Test
    void aRevocationTakesTheNumberOfATokenThatHasNotLeft() {
        server.reverse(server.buy(meter, 5, false));

        assertTrue(device.connect().answerNext("revoked").hasRevokeToken());

        assertEquals("revoked 1", outbox());
        assertEquals("0.0 0.0", soldAndDelivered());
    }

    @Test
    void aTokenThatHadLeftBeforeItsReversalIsFollowedByTheRevocation() {
        Purchase sale = server.buy(meter, 5, false);
        device.connect();
        server.reverse(sale);

        device.answerTokens("overflow");

        assertTrue(device.answerNext("revoked").hasRevokeToken());
        assertEquals("revoked 2", outbox());
    }

    @Test
    void aMeterAheadOfTheDatabaseGetsANewEpoch() {
        buy(5);
        device.commands = new Progress(1, 40);

        assertEquals(new Progress(2, 1), Progress.of(device.connect().nextCommand()));
    }

    private void loseAnAnswer() {
        device.commands = Progress.of(device.nextCommand());
        device.report();
    }

    private String buy(int kwh) {
        return digits(server.buy(meter, kwh, false));
    }

    private static String digits(Purchase sale) {
        return sale.tokens().get(0).token().reveal();
    }

    /** Each message's state and number, oldest first. */
    private String outbox() {
        return server.write(tx -> Deliveries.page(tx, meter.number(), 0, Long.MAX_VALUE, 10)).items().stream()
                .sorted(Comparator.comparing(Delivery::serial))
                .map(delivery -> delivery.state().word() + " " + delivery.number())
                .collect(Collectors.joining(", "));
    }

    private String soldAndDelivered() {
        OutboxHead head = server.view(meter).books();
        return head.sold().toPlainString() + " " + head.delivered().toPlainString();
    }
}
