package org.prepago.server.tokens;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.prepago.server.api.DrivenServer.assertRefused;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.prepago.pricing.money.Energy;
import org.prepago.protocol.sts.BaseDate;
import org.prepago.protocol.sts.KeyAttributes;
import org.prepago.server.accounts.Meter;
import org.prepago.server.api.DrivenServer;
import org.prepago.server.api.Engine;
import org.prepago.server.sales.Purchase;
import org.prepago.server.store.Code;

@ParameterizedClass
@EnumSource(Engine.class)
class CreditPlanTest {
    @Parameter
    private Engine engine;

    private DrivenServer server;

    @BeforeEach
    void start() {
        server = DrivenServer.shared(engine);
    }

    // Above 1,638.4 kWh an STS token counts in whole kWh from there, and above 18,022.4 in tens.
    @ParameterizedTest
    @CsvSource({
        "sts, 0.1, 100",
        "sts, 1638.4, 1638400",
        "sts, 1638.5, 1638400 100",
        "sts, 2000.0, 1999400 600",
        "sts, 18040.0, 18032400 7600",
        "openpaygo, 99.5, 99500",
        "openpaygo, 99.6, 99500 100",
        "openpaygo, 200.0, 99500 99500 1000"
    })
    void anAmountThatOneTokenCannotCarryBecomesSeveralThatSumToIt(String scheme, String kwh, String wattHours) {
        Meter meter = newMeter(scheme.equals("sts") ? DrivenServer.sts(BaseDate.Y2014) : DrivenServer.openPaygo(1));

        List<CreditPlan.Part> parts = plan(meter, kwh).parts();

        assertEquals(
                wattHours, parts.stream().map(part -> "" + part.wattHours()).collect(Collectors.joining(" ")));
        assertEquals(
                parts.size(),
                parts.stream().map(CreditPlan.Part::identifier).distinct().count());
    }

    @Test
    void aPlanUsesNothingUp() {
        Meter meter = newMeter(DrivenServer.openPaygo(1));

        assertEquals(6, plan(meter, "200").after().last());
        assertEquals(2, plan(meter, "1").after().last());
    }

    @Test
    void oneSaleHasAtMostEightOpenPaygoTokens() {
        Meter meter = newMeter(DrivenServer.openPaygo(1));

        assertEquals(8, plan(meter, "796.0").parts().size());
        assertRefused(Code.INVALID_REQUEST, "at most 796.0 kWh", () -> plan(meter, "796.1"));
    }

    @Test
    void aDefaultKeyTakesNoCredit() {
        Meter meter = newMeter(DrivenServer.sts(new KeyAttributes(1, 999_001, 1, 1, BaseDate.Y2014, 255)));

        assertRefused(Code.KEY_UNUSABLE, "factory or default key", () -> plan(meter, "1"));
    }

    // A device looks 64 counts ahead of its own, which is 1 here.
    @Test
    void reversibleSalesStopWhileAFinalOneIsStillInReach() {
        Meter meter = newMeter(DrivenServer.openPaygo(1));
        for (int count = 2; count <= 62; count += 2) server.buy(meter, 1, true);

        assertRefused(Code.WRONG_STATUS, "sell this one as final", () -> server.buy(meter, 1, true));
        assertEquals(Optional.empty(), plan(meter, "1").warning());
        Purchase last = server.buy(meter, 1, false);
        assertTrue(plan(meter, "1").warning().orElseThrow().contains("this sale reaches 66"));

        server.reverse(last);
        assertRefused(Code.KEY_UNUSABLE, "counter-sync", () -> server.buy(meter, 1, false));
    }

    private Meter newMeter(KeyRequest key) {
        return server.newMeter("ec/residential", key);
    }

    private CreditPlan plan(Meter meter, String kwh) {
        return server.write(
                tx -> CreditPlan.of(tx, meter.number(), Energy.ofKwh(new BigDecimal(kwh)), server.instant()));
    }
}
