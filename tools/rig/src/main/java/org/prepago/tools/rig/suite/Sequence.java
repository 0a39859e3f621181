package org.prepago.tools.rig.suite;

import java.math.BigDecimal;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.prepago.protocol.token.Token;

/** Writes one meter's rows, and keeps the balance that the rules give it, in tenths of a kWh. */
final class Sequence {
    private final Sheet sheet;
    private final String name;
    private String setup;
    private String before = "";
    private long balance;

    Sequence(Sheet sheet, String name, String setup) {
        this.sheet = sheet;
        this.name = name;
        this.setup = setup;
    }

    Sequence afterPowerCut() {
        before = "power off then power on";
        return this;
    }

    /** After an hour at 100 W for each tenth. */
    Sequence afterUsing(int tenths) {
        before = "load " + tenths * 100 + " then advance 1h then load 0";
        balance -= tenths;
        return this;
    }

    Sequence adds(String token, long tenths, String catches) {
        return sets(token, balance + tenths, catches);
    }

    Sequence sets(String token, long tenths, String catches) {
        balance = tenths;
        return answers(token, "accepted", catches);
    }

    /** A token that leaves the balance as it is. */
    Sequence answers(String token, String answer, String catches) {
        sheet.add(name, setup, before, token, answer, BigDecimal.valueOf(balance, 1), catches);
        setup = "";
        before = "";
        return this;
    }

    Sequence keepsItsBalance(String catches) {
        return answers("", "", catches);
    }

    /** Mistypes one digit, in such a way that the token does not pass its check by chance. */
    static String mistyped(String token, int from, Predicate<Token> isInvalid) {
        return IntStream.range(0, token.length())
                .map(i -> (from + i) % token.length())
                .mapToObj(
                        at -> token.substring(0, at) + (token.charAt(at) == '1' ? '2' : '1') + token.substring(at + 1))
                .filter(digits -> isInvalid.test(Token.parse(digits)))
                .findFirst()
                .orElseThrow();
    }
}
