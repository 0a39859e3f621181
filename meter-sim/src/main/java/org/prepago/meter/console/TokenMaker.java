package org.prepago.meter.console;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.prepago.meter.device.TestVendor;
import org.prepago.meter.firmware.Readout;
import org.prepago.protocol.openpaygo.TokenType;
import org.prepago.protocol.sts.Amounts;
import org.prepago.protocol.sts.StsCodec;
import org.prepago.protocol.sts.StsMessage;
import org.prepago.protocol.token.Token;

/** Reads what {@code make} is asked for, and makes it. */
final class TokenMaker {
    static final List<String> KINDS = List.of(
            "credit",
            "power-limit",
            "phase-unbalance-limit",
            "clear-credit",
            "clear-tamper",
            "key-change",
            "rollover",
            "test",
            "set",
            "disable",
            "counter-sync",
            "wrong");

    static final String HELP = """
            Any meter:  credit KWH, wrong
            STS:        power-limit WATTS, phase-unbalance-limit WATTS, clear-credit, clear-tamper,
                        key-change, rollover (a key change to the next base date), test BIT
            OpenPAYGO:  set KWH, disable, counter-sync
            On a meter that holds money, 'credit' takes an amount of money.
            'key NAME' types every token that was made as NAME, in order, and 'key NAME.2' only the second.
            With no 'as', the name is 'last'.""";

    private final TestVendor vendor;

    TokenMaker(long seed) {
        vendor = new TestVendor(seed);
    }

    /** @param tender whether the amount was said to be money */
    List<Token> credit(Readout meter, Amount amount, boolean tender) {
        Optional<String> currency = meter.settings().currency();
        if (currency.isEmpty() && tender) {
            throw new IllegalArgumentException("a standalone meter has no tariff, so buy kWh: buy 10");
        }
        if (currency.isPresent() && amount.unit().equals("kwh")) {
            throw new IllegalArgumentException(
                    "this meter holds " + currency.get() + ", so give an amount of that: buy 10");
        }
        return currency.isEmpty() ? vendor.credit(meter, amount.number()) : vendor.money(meter, amount.number());
    }

    List<Token> make(Readout meter, Words words) {
        String kind = words.peek().matches("-?\\d.*") ? "credit" : words.oneOf(KINDS);
        // Making a token uses up an identifier, so the whole line is read first.
        Supplier<List<Token>> order = switch (kind) {
            case "credit" -> {
                Amount amount = words.amount("kwh");
                yield () -> credit(meter, amount, false);
            }
            case "key-change", "rollover" -> () -> vendor.keyChange(meter, kind.equals("rollover"));
            default -> {
                Supplier<Token> one = single(meter, kind, words);
                yield () -> List.of(one.get());
            }
        };
        words.end();
        return order.get();
    }

    private Supplier<Token> single(Readout meter, String kind, Words words) {
        return switch (kind) {
            case "power-limit", "phase-unbalance-limit" -> {
                int watts = words.amount("w").whole(0, Amounts.MAX, "the limit in watts");
                yield () -> vendor.sts(
                        meter,
                        (random, tid) -> kind.equals("power-limit")
                                ? new StsMessage.PowerLimit(random, tid, watts)
                                : new StsMessage.PhaseUnbalanceLimit(random, tid, watts));
            }
            case "clear-credit" ->
                () -> vendor.sts(
                        meter, (random, tid) -> new StsMessage.ClearCredit(random, tid, StsMessage.ClearCredit.ALL));
            case "clear-tamper" -> () -> vendor.sts(meter, StsMessage.ClearTamper::new);
            case "test" -> {
                long control = 1L << words.amount().whole(0, 35, "the control bit");
                yield () -> StsCodec.keyless().encode(new StsMessage.MeterTest(0, control, 0));
            }
            case "wrong" -> () -> vendor.wrong(meter);
            default -> {
                BigDecimal kwh = kind.equals("set") ? words.amount("kwh").number() : BigDecimal.ZERO;
                yield () -> vendor.openPaygo(meter, TokenType.ofWord(kind), kwh);
            }
        };
    }
}
