package org.prepago.pricing.recharge;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.prepago.pricing.Vectors;
import org.prepago.pricing.money.Energy;
import org.prepago.pricing.money.Money;
import org.prepago.pricing.tariff.Category;
import org.prepago.pricing.tariff.Line;
import org.prepago.pricing.tariff.Tariff;
import org.prepago.pricing.tariff.TariffException;

class RechargeTest {
    private static final LocalDate DAY = LocalDate.of(2026, 3, 2);

    private Tariff tariff;
    private Account account;

    @Test
    void fixedItemsFallOnTheFirstSaleOnly() {
        open(Vectors.shipped("ec/residential"));
        assertEquals(money("3.96"), sold(tender("10")).fixed());
        assertEquals(money("0"), sold(tender("10")).fixed());
        open(Vectors.shipped("ec/residential-dignidad"));
        assertEquals(money("3.25"), sold(tender("5")).fixed());
    }

    @Test
    void aFeeIsPaidOutOfEveryTender() {
        open(Tariff.parse(
                Vectors.shipped("ec/residential")
                        .text()
                        .replace("fixed: 1.414", "fixed: 0")
                        .replace("    items:", "    transaction_fee: 0.25\n    items:"),
                "with a fee"));
        // 10 kWh is 0.91 of energy and 0.09 of lighting; the first sale adds 2.41 for the firefighters.
        Offer.Quote first = sold(tender("3.66"));
        Offer.Quote second = sold(tender("1.25"));
        assertEquals(List.of(kwh("10"), kwh("10")), List.of(first.energy(), second.energy()));
        assertEquals(List.of(money("2.66"), money("0.25")), List.of(first.fixed(), second.fixed()));
        assertEquals(List.of(new Line("transaction_fee", money("0.25"), Category.FEE)), second.otherLines());
    }

    @Test
    void aTenderThatStopsAtAJumpSaysWhyAndWhatTheNextStepCosts() {
        open(Vectors.shipped("ec/residential-dignidad"));
        Edge edge = sold(tender("12")).edge().orElseThrow();
        assertEquals(money("16.30"), edge.nextStep());
        assertTrue(
                edge.message().contains("jumps by 7.63 USD past 110.0 kWh (Dignidad subsidy on energy +5.75"),
                edge.message());
        Offer.Refusal refusal = refused(tender("5"), Reason.INSUFFICIENT_AMOUNT);
        assertEquals(Optional.of(money("7.63")), refusal.leastTender());
        assertTrue(refusal.message().endsWith("the least that would do is 7.63 USD"), refusal.message());
    }

    @Test
    void aBlockEdgeWithNoJumpIsNoEdge() {
        open(Vectors.shipped("ec/residential"));
        Offer.Quote quote = sold(tender("8.97"));
        assertEquals(kwh("50"), quote.energy());
        assertEquals(Optional.empty(), quote.edge());
    }

    @Test
    void amountsThatNoSaleCouldHaveAreInvalid() {
        open(Vectors.shipped("ec/residential"));
        for (String amount : List.of("0", "-1", "0.15", "100000.1")) {
            refused(new Order.ByEnergy(kwh(amount)), Reason.INVALID_AMOUNT);
        }
        refused(tender("0"), Reason.INVALID_AMOUNT);
        refused(new Order.ByTender(new Money(Long.MAX_VALUE, tariff.currency())), Reason.INVALID_AMOUNT);
        Money most = tariff.on(DAY).bill(kwh("100000")).total();
        refused(new Order.ByTender(most.plus(money("0.20"))), Reason.INVALID_AMOUNT);
        assertEquals(kwh("100000"), sold(new Order.ByTender(most)).energy());
    }

    @Test
    void aTariffThatIsNotPrepaidCannotBeSold() {
        open(Vectors.shipped("cr/ice/t-re"));
        assertThrows(TariffException.class, () -> account.buy(DAY, tender("5000")));
    }

    @Test
    void aRechargeUnderTheMinimumNamesTheLeastEnergy() {
        open(Vectors.shipped("cr/jasec/t-rp"));
        sold(new Order.ByEnergy(kwh("10")));
        // The first 30 kWh are paid for already, so only what lies above them counts towards the 15.
        assertEquals(
                Optional.of(kwh("35")),
                refused(new Order.ByEnergy(kwh("10")), Reason.INSUFFICIENT_AMOUNT)
                        .leastEnergy());
    }

    @Test
    void fixedIsTheFixedItemAndArrearsWhereTheTariffSaysSo() {
        open(Vectors.shipped("cr/esph/t-rp"));
        assertEquals(money("1280.77"), sold(tender("4000")).fixed());
        Offer.Quote may = assertInstanceOf(Offer.Quote.class, account.buy(DAY.plusMonths(2), tender("9000")));
        assertEquals(money("1280.77").plus(money("3065.77")), may.fixed());
    }

    @Test
    void onlyCoveredMonthsOfAnAccumulatingTariffOweArrears() {
        List<YearMonth> idle = List.of(YearMonth.of(2025, 12), YearMonth.of(2026, 1), YearMonth.of(2026, 2));
        assertEquals(
                "2294.86",
                Recharge.arrears(Vectors.shipped("cr/ice/t-rp"), idle).toPlainString());
        assertTrue(Recharge.arrears(Vectors.shipped("ec/residential"), idle).isZero());
    }

    @Test
    void creditBuysEnergyCountsTowardsTheMinimumAndIsNeverChange() {
        open(Vectors.shipped("cr/ice/t-rp"));
        sold(new Order.ByEnergy(kwh("10")));
        Offer.Quote helped = assertInstanceOf(Offer.Quote.class, withCredit("800", tender("42.10")));
        assertEquals(kwh("15"), helped.energy());
        assertEquals(List.of(new Line("credit", money("-800"), Category.CREDIT)), helped.otherLines());
        assertEquals(
                Optional.of(money("42.10")),
                assertInstanceOf(Offer.Refusal.class, withCredit("800", tender("42.09")))
                        .leastTender());

        // 130 kWh more reach the edge at 140 for 7,298.20, and the rest of the credit stays on the account.
        Offer.Quote covered = assertInstanceOf(Offer.Quote.class, withCredit("8000", tender("100")));
        assertEquals(List.of(money("0"), money("100")), List.of(covered.charged(), covered.change()));
        assertEquals(money("-7298.20"), covered.otherLines().get(0).amount());
    }

    @Test
    void creditIsSpentEvenWhereNoSurplusEarnsIt() {
        open(Vectors.shipped("ec/residential"));
        Offer.Quote quote = assertInstanceOf(Offer.Quote.class, withCredit("4", tender("6")));
        assertEquals(kwh("60.1"), quote.energy());
        assertEquals(money("6"), quote.charged());
    }

    private Offer withCredit(String credit, Order order) {
        Standing now = account.standing(DAY);
        return Recharge.quote(
                tariff,
                tariff.on(DAY),
                new Standing(now.monthEnergy(), now.billed(), now.arrears(), money(credit)),
                order);
    }

    private void open(Tariff opened) {
        tariff = opened;
        account = new Account(opened, DAY);
    }

    private Offer.Quote sold(Order order) {
        return assertInstanceOf(Offer.Quote.class, account.buy(DAY, order));
    }

    private Offer.Refusal refused(Order order, Reason reason) {
        Offer.Refusal refusal = assertInstanceOf(Offer.Refusal.class, account.buy(DAY, order));
        assertEquals(reason, refusal.reason(), refusal.message());
        return refusal;
    }

    private Order tender(String amount) {
        return new Order.ByTender(money(amount));
    }

    private Money money(String amount) {
        return Money.exact(new BigDecimal(amount), tariff.currency());
    }

    private static Energy kwh(String amount) {
        return Energy.ofKwh(new BigDecimal(amount));
    }
}
