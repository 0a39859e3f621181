package org.prepago.pricing.regulation.gt;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Currency;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.prepago.pricing.money.Money;
import org.prepago.pricing.tariff.LateInterest;

class AccrualTest {
    private static final Currency GTQ = Currency.getInstance("GTQ");
    private static final LocalDate ISSUED = LocalDate.parse("2026-01-01");
    private static final Accrual.Charge BILL = new Accrual.Charge(ISSUED, quetzales(3000), true);

    @Test
    void theThirtiethDayIsFreeAndTheDayOfPaymentIsNot() {
        assertEquals(quetzales(0), interest(List.of(BILL), List.of(paid(30, 3000))));
        assertEquals(quetzales(1), interest(List.of(BILL), List.of(paid(31, 3000))));
        assertEquals(quetzales(45), interest(List.of(BILL), List.of(paid(75, 3000))));
    }

    @Test
    void aPaymentGoesToTheOldestInvoice() {
        Accrual.Charge later = new Accrual.Charge(ISSUED.plusDays(20), quetzales(6000), true);
        // 10 days at 1 a day on the first, and then days 51 to 100 at 2 a day on the second.
        assertEquals(quetzales(110), interest(List.of(later, BILL), List.of(paid(40, 3000))));
    }

    @Test
    void aPaymentThatIsUndoneIsOwedAgainFromThen() {
        // Days 31 to 40, and 91 to 100.
        assertEquals(quetzales(20), interest(List.of(BILL), List.of(paid(40, 3000), paid(90, -3000))));
    }

    @Test
    void interestBearsNone() {
        assertEquals(quetzales(0), interest(List.of(new Accrual.Charge(ISSUED, quetzales(3000), false)), List.of()));
    }

    /** To the hundredth day, at 1% a month, which on 3,000 is 1 a day. */
    private static Money interest(List<Accrual.Charge> charges, List<Accrual.Payment> payments) {
        return Accrual.through(
                        ISSUED.plusDays(100),
                        charges,
                        payments,
                        day -> Optional.of(new LateInterest(BigDecimal.ONE, 30)))
                .total(GTQ);
    }

    private static Accrual.Payment paid(int day, long amount) {
        return new Accrual.Payment(ISSUED.plusDays(day), quetzales(amount));
    }

    private static Money quetzales(long whole) {
        return new Money(whole * 100, GTQ);
    }
}
