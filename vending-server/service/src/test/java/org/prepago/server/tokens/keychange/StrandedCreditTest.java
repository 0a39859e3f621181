package org.prepago.server.tokens.keychange;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.prepago.server.api.DrivenServer.assertRefused;
import static org.prepago.server.store.Database.await;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.prepago.protocol.sts.BaseDate;
import org.prepago.server.accounts.Meter;
import org.prepago.server.api.DrivenServer;
import org.prepago.server.api.Engine;
import org.prepago.server.books.Terminal;
import org.prepago.server.link.DrivenMeter;
import org.prepago.server.link.Instruction;
import org.prepago.server.sales.Exposures;
import org.prepago.server.sales.Purchase;
import org.prepago.server.store.Code;
import org.prepago.server.tokens.KeyRequest;
import org.prepago.server.tokens.StoredToken;
import org.prepago.server.tokens.outbox.OutboxHead;

/** In each test, 10 kWh are sold in a token that the meter can then no longer read. */
@ParameterizedClass
@EnumSource(Engine.class)
class StrandedCreditTest {
    @Parameter
    private Engine engine;

    private DrivenServer server;
    private Meter meter;
    private DrivenMeter device;
    private Purchase sale;

    @BeforeEach
    void start() {
        // The last weeks of base date 1993, so that a key change can be a rollover.
        server = DrivenServer.shared(engine).at("2024-11-01T15:00:00Z");
    }

    @AfterParameterizedClassInvocation
    static void theBooksVerify(Engine engine) {
        DrivenServer.shared(engine).assertSound();
    }

    @Test
    void onTheSameBaseDateCreditIsPushedAgainUnderItsOwnTid() {
        sellTo(DrivenServer.sts(BaseDate.Y1993));
        changeKey(Optional.empty());

        typeTheKeyChangeFirst();

        StoredToken again = reissue();
        assertEquals(List.of(again.token().reveal()), device.answerTokens("accepted"));
        assertEquals(List.of(2L, sold().identifier()), List.of(again.keySerial(), again.identifier()));
        assertSettled();
    }

    @Test
    void afterARolloverCreditIsPushedAgainUnderANewTid() {
        sellTo(DrivenServer.sts(BaseDate.Y1993));
        changeKey(Optional.of(BaseDate.Y2014));

        typeTheKeyChangeFirst();

        StoredToken again = reissue();
        assertEquals(List.of(again.token().reveal()), device.answerTokens("accepted"));
        assertEquals(
                Duration.between(Instant.parse("2014-01-01T00:00:00Z"), server.instant())
                        .toMinutes(),
                again.identifier().orElseThrow());
        assertSettled();
    }

    @Test
    void afterARolloverAMeterWithCreditThatNothingExplainsIsSentNoMore() {
        sellTo(DrivenServer.sts(BaseDate.Y1993));
        changeKey(Optional.of(BaseDate.Y2014));
        device.holding(10);

        typeTheKeyChangeFirst();

        assertEquals(0, device.report().getCommandsWaiting());
    }

    @Test
    void anOperatorMustWaitForARolloverToBeConfirmedAndThenGetsOneToken() {
        sellTo(DrivenServer.sts(BaseDate.Y1993));
        changeKey(Optional.of(BaseDate.Y2014));
        assertRefused(Code.WRONG_STATUS, "would then take both tokens", this::reissue);

        server.give(meter, new Instruction.ConfirmKey());

        StoredToken again = reissue();
        assertEquals(Optional.of(sold().id()), again.replaces());
        assertEquals(again.id(), reissue().id());
    }

    @Test
    void aReversalFindsTheReplacementThatTheMeterTookWhileANewerOneIsOnlyOnAReceipt() {
        sellTo(DrivenServer.sts(BaseDate.Y1993));
        changeKey(Optional.of(BaseDate.Y2014));
        server.give(meter, new Instruction.ConfirmKey());
        StoredToken taken = reissue();
        changeKey(Optional.empty());
        device.connect().type(taken);

        server.reverse(sale);

        assertTakenAfterReversal();
    }

    @Test
    void aReversedSaleIsNeverIssuedAgain() {
        sellTo(DrivenServer.sts(BaseDate.Y1993));
        changeKey(Optional.empty());

        server.reverse(sale);

        assertRefused(Code.WRONG_STATUS, "only a confirmed purchase", this::reissue);
    }

    @Test
    void anOpenPaygoTokenThatIsCalledUsedWasTakenIfTheDevicesTotalShowsIt() {
        sellTo(DrivenServer.openPaygo(1));

        device.holding(10).connect().answerTokens("used");

        assertSettled();
    }

    @Test
    void anOpenPaygoTokenThatWasSkippedIsIssuedAgainThreeTimesAtMost() {
        sellTo(DrivenServer.openPaygo(1));
        device.connect();

        List<String> pushed = new ArrayList<>();
        while (device.report().getCommandsWaiting() > 0 && pushed.size() < 10)
            pushed.addAll(device.answerTokens("used"));

        assertEquals(List.of(4, 4), List.of(pushed.size(), Set.copyOf(pushed).size()));
        assertEquals("10.0 0.0", soldAndDelivered());
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void anOpenPaygoTokenThatIsCalledUsedAndReversedCountsAgainstTheVendor(boolean reversedFirst) {
        sellTo(DrivenServer.openPaygo(1));
        device.connect().holding(10);

        if (reversedFirst) server.reverse(sale);
        device.answerTokens("used");
        if (!reversedFirst) server.reverse(sale);
        device.report();
        assertTrue(device.answerNext("used").hasRevokeToken());
        device.report();

        assertTakenAfterReversal();
        assertEquals("10.0 10.0", soldAndDelivered());
    }

    private void sellTo(KeyRequest key) {
        meter = server.newMeter("ec/residential", key);
        device = new DrivenMeter(server, meter);
        sale = server.buy(meter, 10, false);
    }

    private StoredToken sold() {
        return sale.tokens().get(0);
    }

    private void changeKey(Optional<BaseDate> base) {
        KeyChanges changes = server.operations.keyChanges;
        await(changes.order(
                "test", new KeyChanges.Request(Optional.of(List.of(meter.number())), base, Optional.empty())));
        changes.resume();
    }

    /** The meter then reads neither the sale nor the four sections when they are pushed. */
    private void typeTheKeyChangeFirst() {
        device.state.setKeyRevision(2);
        device.connect().answerTokens("invalid", "invalid", "invalid", "invalid", "invalid");
        device.report();
    }

    private StoredToken reissue() {
        List<StoredToken> tokens =
                server.give(meter, new Instruction.Reissue(sale.id())).tokens();
        assertEquals(List.of(10_000L), tokens.stream().map(StoredToken::amount).toList());
        return tokens.get(0);
    }

    private void assertTakenAfterReversal() {
        assertEquals(List.of("reversed-token-taken"), server.view(meter).flags());
        assertEquals(
                List.of(true),
                await(server.operations.exposures.ofVendor(
                                Terminal.BUILT_IN.vendor(), Instant.EPOCH, DrivenServer.START))
                        .stream()
                        .filter(exposure -> exposure.sale().equals(sale.id()))
                        .map(Exposures.Exposure::taken)
                        .toList());
    }

    private void assertSettled() {
        assertEquals(0, device.holding(10).report().getCommandsWaiting());
        assertEquals("10.0 10.0", soldAndDelivered());
        assertEquals(List.of(), server.view(meter).flags());
    }

    private String soldAndDelivered() {
        OutboxHead head = server.view(meter).books();
        return head.sold().toPlainString() + " " + head.delivered().toPlainString();
    }
}
