package org.prepago.tools.rig.suite;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.prepago.meter.console.Times;
import org.prepago.protocol.token.Token;

/**
 * Writes one meter's rows, and keeps the balance that the rules give it. Amounts are in tenths of a kWh, and a row shows
 * the balance only when it is a whole number of them, since that is all that a simple device reports.
 */
final class Sequence {
    /** What a meter may answer to a kind of token that it need not know. */
    static final String ANY_ANSWER = "accepted or unsupported or invalid";

    private static final long TENTH = 360_000_000;

    private final Rule rule;
    private final String name;
    private final String setup;
    private final Set<Feature> needs = EnumSet.noneOf(Feature.class);
    private final List<Step> steps = new ArrayList<>();
    private final List<String> before = new ArrayList<>();
    private String expect = "";
    private long millijoules;
    private boolean showsBalance = true;
    private boolean powered = true;

    Sequence(Rule rule, String name, String setup) {
        this.rule = rule;
        this.name = name;
        this.setup = setup;
    }

    /** Adds features that its commands, answers and fields do not imply. */
    Sequence needing(Feature... features) {
        Collections.addAll(needs, features);
        return this;
    }

    /** Commands to send before the next row. */
    Sequence after(String... commands) {
        for (String command : commands) {
            before.add(command);
            powered = command.startsWith("power ") ? command.equals("power on") : powered;
        }
        return this;
    }

    Sequence afterPowerCut() {
        return after("power off", "power on");
    }

    /** After an hour at 100 W for each tenth. */
    Sequence afterUsing(int tenths) {
        return afterDrawing(tenths * 100, "1h");
    }

    /** The supply is cut when the credit ends. */
    Sequence afterDrawing(int watts, String duration) {
        millijoules = Math.max(millijoules - watts * Times.duration(duration).toMillis(), 0);
        return after("load " + watts, "advance " + duration, "load 0");
    }

    /** States the balance that the commands so far have left, which is below zero while energy is owed. */
    Sequence leaving(long tenths) {
        millijoules = tenths * TENTH;
        showsBalance = true;
        return this;
    }

    /** Until {@link #leaving} states it again. */
    Sequence ignoringBalance() {
        showsBalance = false;
        return this;
    }

    /** Conditions on the next row's reply. */
    Sequence expecting(String conditions) {
        expect = conditions;
        return this;
    }

    Sequence adds(String token, long tenths, String catches) {
        millijoules += tenths * TENTH;
        return needing(Feature.CREDIT).accepts(token, catches);
    }

    Sequence sets(String token, long tenths, String catches) {
        millijoules = Math.min(millijoules, 0);
        return adds(token, tenths, catches);
    }

    Sequence clears(String token, String catches) {
        millijoules = Math.min(millijoules, 0);
        return needing(Feature.CLEARING).accepts(token, catches);
    }

    Sequence takesSection(String token, String catches) {
        return needing(Feature.KEY_CHANGE).accepts(token, catches);
    }

    Sequence takesSections(List<String> tokens, String catches) {
        tokens.forEach(token -> takesSection(token, catches));
        return this;
    }

    Sequence accepts(String token, String catches) {
        return answers(token, "accepted", catches);
    }

    /** A token that leaves the balance as it is. */
    Sequence answers(String token, String answer, String catches) {
        if (answer.equals("used") && !needs.contains(Feature.OPENPAYGO)) {
            needing(Feature.TID_STORE);
        }
        return add(token, "", answer, catches);
    }

    /** A row whose own command is not {@code key}. An empty answer is not checked. */
    Sequence sends(String command, String answer, String catches) {
        return add("", command, answer, catches);
    }

    Sequence pushes(String token, long tenths, String catches) {
        millijoules += tenths * TENTH;
        return sends("push " + token, "accepted", catches);
    }

    Sequence shows(String conditions, String catches) {
        return expecting(conditions).keepsItsBalance(catches);
    }

    Sequence keepsItsBalance(String catches) {
        return answers("", "", catches);
    }

    private Sequence add(String token, String command, String answer, String catches) {
        String balance = showsBalance && powered && millijoules % TENTH == 0
                ? BigDecimal.valueOf(Math.max(millijoules, 0) / TENTH, 1).toPlainString()
                : "";
        Step step = new Step(List.copyOf(before), token, command, answer, balance, expect, catches);
        steps.add(step);
        needs.addAll(step.needs());
        before.clear();
        expect = "";
        return this;
    }

    boolean isPlain() {
        return steps.stream().allMatch(Step::isPlain);
    }

    void writeTo(Sheet sheet) {
        boolean plain = isPlain();
        String features = Feature.words(needs);
        for (int i = 0; i < steps.size(); i++) {
            Step step = steps.get(i);
            sheet.add(
                    name,
                    i == 0 ? setup : "",
                    String.join(" then ", step.before()),
                    step.token(),
                    step.answer(),
                    step.balance(),
                    step.catches(),
                    rule.id(),
                    features,
                    plain ? List.of() : List.of(step.command(), step.expect()));
        }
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
