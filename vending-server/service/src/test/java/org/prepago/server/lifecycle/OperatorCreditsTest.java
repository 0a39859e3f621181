package org.prepago.server.lifecycle;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.prepago.server.api.DrivenServer.assertRefused;
import static org.prepago.server.store.Database.await;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import org.prepago.pricing.money.Energy;
import org.prepago.pricing.money.Money;
import org.prepago.server.access.Caller;
import org.prepago.server.access.Role;
import org.prepago.server.access.User;
import org.prepago.server.accounts.Meter;
import org.prepago.server.api.DrivenServer;
import org.prepago.server.api.Engine;
import org.prepago.server.api.TestServer;
import org.prepago.server.books.MoneyCredit;
import org.prepago.server.sales.Customers;
import org.prepago.server.store.Code;

@ParameterizedClass
@EnumSource(Engine.class)
class OperatorCreditsTest {
    @Parameter
    private Engine engine;

    private DrivenServer server;
    private OperatorCredits credits;
    private Caller clerk;
    private Meter meter;

    @BeforeEach
    void start() {
        server = DrivenServer.shared(engine);
        credits = server.operations.operatorCredits;
        User user = new User(TestServer.newId(), Role.OPERATOR, Energy.ZERO).withCreditLimits(Map.of("usd", "20"));
        clerk = await(server.operations.authenticate(
                await(server.operations.users.add("test", user)).bearer()));
        meter = server.newMeter("ec/residential");
    }

    @Test
    void salesSpendACreditAndTakingItBackLeavesWhatWasSpentAsADebt() {
        Money usual = server.buy(server.newMeter("ec/residential"), 60, false)
                .figures()
                .charged();
        MoneyCredit credit = give(meter, "3.00");

        assertEquals(
                usual.minus(credit.amount()),
                server.buy(meter, 60, false).figures().charged());
        give(meter, "1.00");
        MoneyCredit taken = await(credits.takeBack(clerk, credit.id(), "the wrong meter"));

        assertEquals("2.00", taken.reversal().orElseThrow().spent().toPlainString());
        assertEquals(taken, await(credits.takeBack(clerk, credit.id(), "again")));
        assertEquals("0.00 2.00", balances());
        server.assertSound();
    }

    @Test
    void aLimitIsForOneMonthAndOneCurrencyAndWhatIsTakenBackFreesIt() {
        MoneyCredit first = give(meter, "15.00");

        assertRefused(Code.OVER_LIMIT, "2026-03", () -> give(meter, "5.01"));
        assertRefused(Code.OVER_LIMIT, "CRC=AMOUNT", () -> give(server.newMeter("cr/ice/t-rp"), "1"));
        assertRefused(Code.INVALID_REQUEST, "amount", () -> give(meter, "0.001"));
        await(credits.takeBack(clerk, first.id(), "a mistake"));
        give(meter, "20.00");
        server.at("2026-03-31T23:59:00-05:00");
        assertRefused(Code.OVER_LIMIT, "2026-03", () -> give(meter, "0.01"));
        server.at("2026-04-01T00:00:00-05:00");
        give(meter, "2.00");

        assertEquals("22.00 0.00", balances());
        assertEquals(
                List.of("2.00", "20.00", "15.00"),
                await(credits.list(
                                Optional.of(meter.number()),
                                Optional.empty(),
                                Optional.of(clerk.holder()),
                                Long.MAX_VALUE,
                                10))
                        .items()
                        .stream()
                        .map(credit -> credit.amount().toPlainString())
                        .toList());
    }

    @Test
    void settingOneLimitKeepsTheOthers() {
        User user = await(server.operations.users.change(
                "test", clerk.holder(), before -> before.withCreditLimits(Map.of("CRC", "5000"))));

        assertEquals("{CRC=5000.00, USD=20.00}", user.creditLimitsByCode().toString());
        assertRefused(Code.INVALID_REQUEST, "'dollars'", () -> user.withCreditLimits(Map.of("dollars", "5")));
        assertRefused(Code.INVALID_REQUEST, "USD", () -> user.withCreditLimits(Map.of("USD", "-5")));
    }

    @Test
    void aCreditBelongsToTheAccountAndNotToTheNextTenant() {
        TestServer http = TestServer.shared(engine).at(TestServer.MARCH);
        TestServer operator = http.newUser("operator", ",'credit_limits':{'USD':'10'}");
        String path = "/v1/meters/" + http.newMeter("ec/residential");
        String order = "{'amount':'4.00','reason':'an outage'}";
        String account = operator.post(path + "/credits", order).is(201).text("account");
        http.newUser("auditor", "").post(path + "/credits", order).is(403);
        operator.post(path + "/credits", "{'amount':1,'reason':' '}").isProblem(400, "invalid-request", "reason");
        operator.post(path + "/credits", "{'amount':-1,'reason':'a'}").isProblem(400, "invalid-request", "amount");

        http.post(path + "/move-out", "{'reason':'a'}");
        assertEquals(
                "meter-not-in-service", operator.post(path + "/credits", order).text("code"));
        operator.post("/v1/accounts/" + account + "/credits", order).is(201);
        http.post(path + "/move-in", "{'tariff':'ec/residential','customer':{'name':'b'}}");

        assertEquals("0.00", http.get(path + "/customer").text("credit"));
        assertEquals(
                2,
                http.get("/v1/credits?account=" + account).json().get("credits").size());
        operator.post(path + "/credits", order).isProblem(422, "over-limit", "8.00");
    }

    private MoneyCredit give(Meter to, String amount) {
        return await(credits.giveByMeter(clerk, to.number(), new BigDecimal(amount), "a long outage"));
    }

    private String balances() {
        Customers.Details details = await(server.operations.customers.get(meter.number()));
        return details.credit().toPlainString() + " " + details.debt().toPlainString();
    }
}
