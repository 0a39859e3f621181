package org.prepago.server.lifecycle;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.prepago.server.api.DrivenServer.assertRefused;
import static org.prepago.server.store.Database.await;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import org.prepago.pricing.money.Energy;
import org.prepago.pricing.money.Money;
import org.prepago.protocol.openpaygo.TokenFormat;
import org.prepago.protocol.sts.BaseDate;
import org.prepago.server.accounts.AccountClosing;
import org.prepago.server.accounts.AccountStatus;
import org.prepago.server.accounts.Meter;
import org.prepago.server.accounts.MeterStatus;
import org.prepago.server.accounts.Particulars;
import org.prepago.server.accounts.Scheme;
import org.prepago.server.api.DrivenServer;
import org.prepago.server.api.Engine;
import org.prepago.server.installation.Operations;
import org.prepago.server.link.DrivenMeter;
import org.prepago.server.link.Instruction;
import org.prepago.server.sales.Customers;
import org.prepago.server.sales.Purchase;
import org.prepago.server.store.Code;
import org.prepago.server.tokens.KeyRequest;
import org.prepago.server.tokens.StoredToken;

@ParameterizedClass
@EnumSource(Engine.class)
class MeterRemovalTest {
    private static final String TARIFF = "ec/residential";

    @Parameter
    private Engine engine;

    private DrivenServer server;
    private Operations on;

    @BeforeEach
    void start() {
        server = DrivenServer.shared(engine);
        on = server.operations;
    }

    @AfterParameterizedClassInvocation
    static void verify(Engine engine) {
        DrivenServer.shared(engine).assertSound();
    }

    private static Energy kwh(int whole) {
        return new Energy(whole * 1000L);
    }

    private static List<String> kinds(List<StoredToken> tokens) {
        return tokens.stream().map(StoredToken::kind).toList();
    }

    private Customers.Details details(Meter meter) {
        return await(on.overview.account(meter.account().id())).details();
    }

    /** What a customer pays who buys just this much in a month. */
    private Money billFor(int kwh) {
        return server.buy(server.newMeter(TARIFF), kwh, false).figures().charged();
    }

    private MeterRemoval.Removed remove(Meter meter, int display) {
        return await(on.meterRemoval.remove("test", meter.number(), Optional.of(kwh(display)), "demolished"));
    }

    private Meter voidIt(Meter meter) {
        return await(on.meterRemoval.voidRegistration("test", meter.number(), "mistyped"));
    }

    private static Registrar.Device known(Meter meter) {
        return new Registrar.Device(Optional.of(meter.number()), DrivenServer.sts(BaseDate.Y2014), Energy.ZERO);
    }

    private Registered register(Registrar.Device device, Optional<String> servicePoint) {
        return await(on.registrar.register(
                "test",
                new Registrar.Request(
                        new Registrar.NewAccount(TARIFF, Map.of(), Optional.empty(), Particulars.NONE),
                        servicePoint,
                        device)));
    }

    private MeterReplacement.Result replace(Meter old, Meter successor, int display) {
        return await(on.meterReplacement.replace(
                "test",
                new MeterReplacement.Request(
                        old.number(),
                        known(successor),
                        Optional.of(kwh(display)),
                        Optional.of(Energy.ZERO),
                        "faulty")));
    }

    @Test
    void aMeterFromStockKeepsItsKeyAndItsCountAndRaisesNoFlag() {
        Meter meter = server.newMeter(TARIFF);
        Purchase old = server.buy(meter, 30, false);
        DrivenMeter device = new DrivenMeter(server, meter).connect();
        device.answerTokens("accepted");
        assertRefused(
                Code.METER_EXISTS,
                "in use by account " + meter.account().id(),
                () -> register(known(meter), Optional.empty()));

        assertEquals(billFor(30).minus(billFor(18)), remove(meter, 12).refund().amount());
        assertRefused(Code.METER_NOT_IN_SERVICE, "in stock", () -> server.buy(meter, 1, false));
        assertRefused(
                Code.METER_EXISTS,
                "leave out key",
                () -> register(
                        new Registrar.Device(Optional.of(meter.number()), DrivenServer.openPaygo(1), Energy.ZERO, true),
                        Optional.empty()));
        Registered again = register(known(meter), Optional.empty());

        assertEquals(List.of("clear-credit"), kinds(again.toTypeFirst()));
        assertFalse(again.profile().has("tokens") || again.profile().has("link"));
        assertEquals(Scheme.OPENPAYGO, again.meter().scheme());
        // The first sale had count 2, and the clearing token 3.
        assertEquals(
                Optional.of(4L),
                server.buy(again.meter(), 10, false).tokens().get(0).identifier());
        device.answerTokens("accepted", "accepted");
        device.state
                .setAccepted(40 * DrivenMeter.KWH)
                .setConsumed(18 * DrivenMeter.KWH)
                .setCleared(12 * DrivenMeter.KWH)
                .setRemaining(10 * DrivenMeter.KWH);
        device.report();
        assertEquals(List.of(), server.view(meter).flags());
        assertRefused(Code.WRONG_STATUS, "removed", () -> server.reverse(old));
        assertRefused(Code.WRONG_STATUS, "cleared", () -> server.give(meter, new Instruction.Reissue(old.id())));
    }

    @Test
    void creditThatAMeterTurnedDownIsNotOfferedToItsNextAccount() {
        Meter meter = server.newMeter(TARIFF);
        server.buy(meter, 30, false);
        remove(meter, 0);
        register(known(meter), Optional.empty());
        DrivenMeter device = new DrivenMeter(server, meter).connect();

        device.answerTokens("overflow", "accepted");
        device.report();

        assertEquals(0, server.view(meter).books().waiting());
    }

    @Test
    void aTokenThatWasGivenUpIsCountedIfItIsTypedAfterAll() {
        Meter meter = server.newMeter(TARIFF);
        Purchase old = server.buy(meter, 30, false);
        DrivenMeter device = new DrivenMeter(server, meter).connect();
        device.answerTokens("overflow");
        remove(meter, 0);

        device.type(old.tokens().get(0));

        assertEquals(kwh(30), server.view(meter).books().delivered());
    }

    @Test
    void twoMetersCanReplaceEachOtherAgainAndAgain() {
        Meter one = server.newMeter(TARIFF);
        Meter other = server.newMeter(TARIFF);
        server.buy(one, 40, false);
        assertRefused(Code.METER_EXISTS, "in use by account", () -> replace(one, other, 40));
        assertRefused(Code.METER_EXISTS, "in use by account", () -> replace(one, one, 40));
        remove(other, 0);

        assertEquals(
                List.of("clear-credit", "transfer"),
                kinds(replace(one, other, 25).tokens()));
        replace(other, one, 20);
        assertRefused(Code.OVER_LIMIT, "at most 20", () -> replace(one, other, 21));
        replace(one, other, 15);

        assertRefused(Code.METER_REPLACED, other.number(), () -> server.buy(one, 1, false));
        assertEquals(kwh(45), server.buy(other, 5, false).figures().monthEnergy());
        assertEquals(
                List.of("installed", "replaced", "installed", "replaced"),
                await(on.monitor.moves(one.number())).stream()
                        .map(move -> move.kind().word())
                        .toList());
    }

    @Test
    void anAccountWithoutAMeterIsGivenOneOrIsClosedAndLeavesItsServicePointFree() {
        Meter meter = server.newMeter(TARIFF);
        String account = meter.account().id();
        Optional<String> point = Optional.of(meter.account().servicePoint());
        Registrar.Device fresh = new Registrar.Device(Optional.empty(), DrivenServer.openPaygo(1), Energy.ZERO);
        server.buy(meter, 30, false);
        assertRefused(
                Code.WRONG_STATUS,
                "replace that instead",
                () -> await(on.registrar.installFor("test", account, fresh)));
        remove(meter, 10);
        assertRefused(Code.WRONG_STATUS, "open account", () -> register(fresh, point));

        Meter second = await(on.registrar.installFor("test", account, fresh)).meter();
        Purchase sale = server.buy(second, 50, false);
        assertEquals(billFor(70).minus(billFor(30)), sale.figures().charged());
        remove(second, 0);
        assertEquals(
                second.number(), await(on.overview.account(account)).meter().number());
        await(on.tenancies.closeAccount("test", account, "left"));

        assertRefused(Code.WRONG_STATUS, "closed", () -> await(on.registrar.installFor("test", account, fresh)));
        assertEquals(
                point.get(), register(known(meter), point).meter().account().servicePoint());
    }

    @Test
    void aVoidNumberIsRegisteredAgainWithAnotherKindOfKey() {
        Meter wrong = server.newMeter(TARIFF, DrivenServer.sts(BaseDate.Y2014));
        Purchase sale = server.buy(wrong, 30, false);
        server.give(wrong, new Instruction.Free(kwh(5), server.admin.holder()));
        assertRefused(Code.WRONG_STATUS, sale.id(), () -> voidIt(wrong));
        server.reverse(sale);
        assertEquals(MeterStatus.VOID, voidIt(wrong).status());
        assertRefused(Code.METER_NOT_IN_SERVICE, "void", () -> server.buy(wrong, 1, false));

        String key = "a29ab82edc5fbbc41ec9530f6dac86b1";
        KeyRequest rightKey =
                new KeyRequest.OpenPaygo(Optional.of(key), Optional.of(123_456_789), 1, TokenFormat.STANDARD, 100);
        Meter right = register(
                        new Registrar.Device(Optional.of(wrong.number()), rightKey, kwh(7), true), Optional.empty())
                .meter();

        String digits = server.buy(right, 10, false).tokens().get(0).token().reveal();
        assertEquals(
                server.buy(server.newMeter(TARIFF, rightKey), 10, false)
                        .tokens()
                        .get(0)
                        .token()
                        .reveal(),
                digits);
        DrivenMeter device = new DrivenMeter(server, right).holding(7).connect();
        assertEquals(List.of(digits), device.answerTokens("accepted"));
        device.holding(17).report();
        assertEquals(List.of(), server.view(right).flags());
        assertEquals(Optional.of(AccountStatus.VOID), details(wrong).closing().map(AccountClosing::status));
    }

    @Test
    void aNumberThatIsRegisteredAgainNeverRepeatsAnIdentifier() {
        Meter wrong = server.newMeter(TARIFF, DrivenServer.sts(BaseDate.Y2014));
        Purchase sale = server.buy(wrong, 30, false);
        server.reverse(sale);
        voidIt(wrong);

        Meter right = register(known(wrong), Optional.empty()).meter();

        assertNotEquals(
                sale.tokens().get(0).identifier(),
                server.buy(right, 30, false).tokens().get(0).identifier());
        assertTrue(
                new DrivenMeter(server, right).connect().answerNext("revoked").hasRevokeToken());
    }

    @Test
    void voidingAMoveInLeavesTheMeterVacantAsItWas() {
        Meter meter = server.newMeter(TARIFF);
        server.buy(meter, 30, false);
        await(on.tenancies.moveOut("test", meter.number(), new Tenancies.MoveOut("left", false, Optional.empty())));
        await(on.tenancies.moveIn(
                "test",
                meter.number(),
                new Registrar.NewAccount(TARIFF, Map.of(), Optional.empty(), Particulars.NONE)));

        assertEquals(meter.with(meter.account(), MeterStatus.VACANT), voidIt(meter));

        assertEquals(meter, await(on.tenancies.undoMoveOut("test", meter.number(), "wrong flat")));
    }

    @Test
    void anAccountThatWasClosedInErrorReopensUnlessItsServicePointIsTaken() {
        Meter meter = server.newMeter(TARIFF);
        String account = meter.account().id();
        server.buy(meter, 30, false);
        assertRefused(Code.WRONG_STATUS, "is open", () -> reopen(account));
        await(on.tenancies.moveOut("test", meter.number(), new Tenancies.MoveOut("left", false, Optional.empty())));
        assertRefused(Code.WRONG_STATUS, "undo its move-out", () -> reopen(account));
        remove(meter, 0);
        Meter other = register(known(meter), Optional.of(meter.account().servicePoint()))
                .meter();
        assertRefused(Code.WRONG_STATUS, other.account().id(), () -> reopen(account));
        voidIt(other);
        assertRefused(Code.WRONG_STATUS, "is void", () -> reopen(other.account().id()));

        reopen(account);

        Meter back =
                await(on.registrar.installFor("test", account, known(meter))).meter();
        assertEquals(kwh(35), server.buy(back, 5, false).figures().monthEnergy());
    }

    private void reopen(String account) {
        await(on.tenancies.reopenAccount("test", account, "wrong house"));
    }
}
