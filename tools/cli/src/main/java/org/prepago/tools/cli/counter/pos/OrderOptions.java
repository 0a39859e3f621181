package org.prepago.tools.cli.counter.pos;

import java.math.BigDecimal;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.prepago.pricing.text.Texts;
import org.prepago.tools.client.ServerClient.By;
import org.prepago.tools.client.io.UsageException;
import org.prepago.tools.client.pos.Order;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** An order, as a cashier types it. */
final class OrderOptions {
    static final String METER = "The meter's number.";

    @Parameters(index = "0", paramLabel = "METER", description = METER)
    private String meter;

    @Parameters(
            index = "1",
            arity = "0..1",
            paramLabel = "TENDER",
            description = "The money handed over, such as 10.00.")
    private @Nullable String tender;

    @Option(names = "--kwh", paramLabel = "KWH", order = 1, description = "The energy wanted, in place of a tender.")
    private @Nullable String kwh;

    @Option(names = "--max-charge", paramLabel = "AMOUNT", order = 2, description = "Refuses to charge more than this.")
    private @Nullable String maxCharge;

    /** A meter's card often shows its number in groups. */
    static String meter(String typed) {
        String number = Texts.tidy(typed).replace(" ", "");
        if (!number.matches("[A-Za-z0-9_-]{1,32}"))
            throw new UsageException(Texts.quote(typed) + " is no meter's number");
        return number;
    }

    // A tender of 5,000 or 5.000 could be five or five thousand, and no currency sold here has three decimals.
    static BigDecimal amount(String name, String typed) {
        if (!typed.matches("[0-9]{1,12}([.,][0-9]{1,2})?")) {
            throw new UsageException(name + " must be a number such as 12.50, with no thousands separator and at most"
                    + " two decimals, not " + Texts.quote(typed));
        }
        return new BigDecimal(typed.replace(',', '.'));
    }

    Order order(boolean later) {
        Optional<BigDecimal> most = Optional.ofNullable(maxCharge).map(typed -> amount("--max-charge", typed));
        if (tender != null && kwh == null) return checked(By.TENDER, amount("the tender", tender), most, later);
        if (kwh != null && tender == null) return checked(By.KWH, amount("--kwh", kwh), most, later);
        throw new UsageException("give either a tender after the meter's number, or --kwh");
    }

    private Order checked(By by, BigDecimal amount, Optional<BigDecimal> most, boolean later) {
        if (amount.signum() == 0) throw new UsageException("the amount must be above zero");
        return new Order(meter(meter), by, amount, most, later);
    }
}
