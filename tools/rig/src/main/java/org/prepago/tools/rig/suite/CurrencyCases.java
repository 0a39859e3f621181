package org.prepago.tools.rig.suite;

import java.math.BigDecimal;
import java.util.stream.Stream;
import org.prepago.protocol.sts.CurrencyCredit;
import org.prepago.protocol.sts.CurrencyCredit.Service;
import org.prepago.protocol.sts.KeyAttributes;
import org.prepago.protocol.sts.StsCodec;

/** A meter that holds money. Each amount is one that a token carries exactly. */
record CurrencyCases(StsVendor vendor) {
    /** The largest amount with an exponent of 0, the smallest with 1, and the smallest with 2 and with 3. */
    private static final String LARGEST_FINE = "0.16383";

    private static final String SMALLEST_COARSE = "0.16384";
    private static final String SMALL = "1.80224";
    private static final String LARGE = "18.18624";

    void write() {
        tokens();
        limits();
        prices();
        standingCharge();
    }

    private void tokens() {
        Sequence meter = begin(Rule.CURRENCY_TOKEN, "", "price_per_kwh=0.10", "register_money=20.31615");
        String first = money(Service.ELECTRICITY, LARGEST_FINE);
        String negative = money(Service.ELECTRICITY, "-" + SMALL);
        String over = money(Service.ELECTRICITY, "0.00001");
        holds(meter, "0.16383").accepts(first, "an amount of money that is read wrongly");
        holds(meter, "0.32767")
                .accepts(money(Service.ELECTRICITY, SMALLEST_COARSE), "an exponent's offset that is left out");
        holds(meter, "2.12991").accepts(money(Service.ELECTRICITY, SMALL), "a higher exponent that is read wrongly");
        holds(meter, "20.31615").accepts(money(Service.ELECTRICITY, LARGE), "money that just fits, refused");
        holds(meter, "20.31615").answers(over, "overflow", "money that overfills the register");
        holds(meter.afterPowerCut(), "20.31615").answers(first, "used", "a currency token that works twice");
        holds(meter, "18.51391").accepts(negative, "a negative amount that adds money, or is dropped");
        holds(meter, "18.51391").answers(negative, "used", "a negative amount that is taken twice");
        holds(meter, "18.51392").accepts(over, "a token that is spent by being refused");
        holds(meter, "18.51392").answers(vendor.credit(10), "unsupported", "kWh that are taken for money");
        holds(meter, "18.51392")
                .answers(money(Service.WATER, SMALL), "unsupported", "money for water that buys electricity");
        holds(meter, "0").clears(vendor.clear(vendor.tid()), "money that is not cleared");
    }

    private void limits() {
        Sequence meter = begin(Rule.CURRENCY_TOKEN, "limits", "price_per_kwh=0.10", "register_money=" + SMALL);
        meter.answers(money(Service.ELECTRICITY, "1e20"), "overflow", "an amount beyond 64 bits that wraps round")
                .expecting("owed_money=" + SMALL)
                .accepts(money(Service.ELECTRICITY, "-" + SMALL), "a negative amount that cannot leave a debt")
                .answers(money(Service.ELECTRICITY, "-0.00001"), "overflow", "a debt larger than the register");
        TestKey makers = vendor.newKey().with(KeyAttributes.DEFAULT_KEY, KeyAttributes.NEVER_EXPIRES);
        vendor.begin(makers, Rule.CURRENCY_TOKEN, "default-key", "credit=currency", "currency=USD", "price_per_kwh=1")
                .needing(Feature.CURRENCY)
                .answers(money(Service.ELECTRICITY, SMALL), "default-key", "money that is taken under a maker's key");
    }

    private void prices() {
        Sequence meter =
                funded(Rule.ENERGY_PRICE, "by-rate", "price_per_kwh=\"0.30 0.10\"", "rates=\"00:00=2 02:00=1\"");
        meter.after("load 1000", "advance 3h")
                .shows("remaining_money=1.30224", "an hour that is charged at another rate's price");
        meter.after("advance 15626s")
                .shows("relay=closed", "a cut before the money ends")
                .after("advance 1s")
                .shows("remaining_money=0 relay=open", "a cut after the money ends");
        Sequence small =
                funded(Rule.ENERGY_PRICE, "fractions", "price_per_kwh=0.001").after("load 1");
        for (int step = 0; step < 10; step++) {
            small.after("advance 1h").afterPowerCut();
        }
        small.shows("remaining_money=1.80223", "costs below the smallest unit that are dropped, or rounded up");
        funded(Rule.ENERGY_PRICE, "export", "price_per_kwh=0.10", "export=netted", "export_price_per_kwh=0.04")
                .after("solar 1000", "advance 2h")
                .shows("remaining_money=1.88224", "export that earns the price of energy bought");
    }

    private void standingCharge() {
        funded(Rule.STANDING_CHARGE, "clock", "price_per_kwh=0.10", "standing_charge_per_day=0.25")
                .after("remote clock 2030-06-01T23:00Z", "advance 1h")
                .shows("remaining_money=1.30224", "a clock set forward that costs more or less than one day")
                .after("remote clock 2030-06-01T23:00Z", "advance 2h")
                .shows("remaining_money=1.30224", "a midnight that is charged twice when the clock is set back")
                .after("remote clock 2030-05-31T23:00Z", "advance 1h")
                .shows("remaining_money=1.05224", "free days after a clock that was far ahead is set right");
        funded(Rule.STANDING_CHARGE, "", "price_per_kwh=0.10", "standing_charge_per_day=0.50")
                .after("advance 86399s")
                .shows("remaining_money=1.80224", "a standing charge that is taken before midnight")
                .after("advance 1s")
                .shows("remaining_money=1.30224", "a standing charge that is not taken at midnight")
                .after("power off", "advance 2d", "power on")
                .shows("remaining_money=0.30224", "days with the mains off that are not charged, or are charged twice")
                .after("advance 2d")
                .shows("owed_money=0.69776 relay=open", "standing charges that are forgotten on an empty meter");
        funded(
                        Rule.STANDING_CHARGE,
                        "not-while-empty",
                        "price_per_kwh=0.10",
                        "standing_charge_per_day=0.50",
                        "standing_charge_while_empty=false")
                .after("advance 9d")
                .shows("remaining_money=0 owed_money=0", "a debt on a meter that is set to run none up");
    }

    private Sequence begin(Rule rule, String variant, String... settings) {
        String[] all = Stream.concat(Stream.of("credit=currency", "currency=USD"), Stream.of(settings))
                .toArray(String[]::new);
        return vendor.begin(rule, variant, all).needing(Feature.CURRENCY).ignoringBalance();
    }

    private Sequence funded(Rule rule, String variant, String... settings) {
        return begin(rule, variant, settings).accepts(money(Service.ELECTRICITY, SMALL), Vendor.GOOD);
    }

    private static Sequence holds(Sequence meter, String amount) {
        return meter.expecting("remaining_money=" + amount);
    }

    private String money(Service service, String amount) {
        return StsCodec.of(vendor.key().key())
                .encodeCurrency(new CurrencyCredit(service, vendor.tid(), new BigDecimal(amount)))
                .reveal();
    }
}
